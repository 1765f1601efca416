"""The storm that stands for a day's rain: its duration, peak and profile."""
