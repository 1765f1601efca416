"""Charts and HTML reports, built from plain data and shared by files, reports and windows."""
