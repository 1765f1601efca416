"""Everything that a planner asks of one place, from one series."""
