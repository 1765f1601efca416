"""Files and databases, as far as they need no QGIS."""
