"""Annual maxima, their distributions, and IDF curves."""
