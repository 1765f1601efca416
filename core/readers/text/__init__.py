"""Encodings, separators, zips and workbooks."""
