"""The agencies' layouts."""
