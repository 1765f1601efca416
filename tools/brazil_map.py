"""Draws the manual's map of Brazil from the atlas."""

import os
from pathlib import Path

from headless import headless_qgis
from qgis.core import QgsLayoutExporter, QgsProject

ROOT = Path(__file__).resolve().parents[1]
STATES = Path(os.environ.get("CLIMABR_DATA", ROOT.parent / "shared" / "data")) / "brazil" / "states.geojson"

with headless_qgis() as processing:
    outputs = dict.fromkeys(("OUTPUT", "SHEETS"), "TEMPORARY_OUTPUT")
    processing.run("climabr:mapstatistics", {"AREA": str(STATES), "CELL_KM": 18, "STATISTICS": [0], **outputs})
    (layout,) = QgsProject.instance().layoutManager().layouts()
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=110).save(str(ROOT / "docs" / "images" / "brazil.png"))
    del layout
    QgsProject.instance().clear()
