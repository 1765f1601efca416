"""The Bartlett-Lewis model of rectangular pulses, which gives several storms a day."""
