"""The fitted figures for Brazil, and looking them up."""
