"""CLIMABR in QGIS: algorithms, tables and map dressing. The hydrology is in `core`."""
