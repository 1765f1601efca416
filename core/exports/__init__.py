"""Writing rain in the formats of other programs."""
