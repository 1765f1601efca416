"""DataFrames and GeoDataFrames, for use outside QGIS."""
