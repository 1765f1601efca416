"""The dock panel that shows one station."""
