"""Statistics of a series."""
