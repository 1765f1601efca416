"""Reading elevation models, and writing maps."""
