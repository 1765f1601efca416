"""Generating in parts that any machine can take, into a folder of Parquet files."""
