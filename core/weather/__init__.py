"""Temperature, radiation, humidity and wind, given each day's rain."""
