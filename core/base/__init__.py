"""What everything uses: errors, feedback, translation, the calendar, random streams, and parsing a cell."""
