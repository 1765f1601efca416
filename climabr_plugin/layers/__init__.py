"""Reading and writing tables and layers through QGIS, and quickly where they are GeoPackages."""
