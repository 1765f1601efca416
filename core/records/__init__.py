"""Reading rain records and station positions from the files that users bring."""
