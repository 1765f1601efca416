"""What is wrong with a record, or may be."""
