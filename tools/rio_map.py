"""Draws the README's map and storm from the real gauges, and prints the wettest and driest municipalities."""

import os
from pathlib import Path

from headless import headless_qgis
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer

from climabr.climabr_plugin.dressing.maps import dress_contours, dress_map
from climabr.climabr_plugin.dressing.symbols import marker
from climabr.climabr_plugin.map_picture import save_map_picture

ROOT = Path(__file__).resolve().parents[1]
RIO = Path(os.environ.get("CLIMABR_DATA", ROOT.parent / "shared" / "data")) / "ana-rio-de-janeiro"
TEMPORARY = "TEMPORARY_OUTPUT"


def draw(processing) -> None:  # noqa: ANN001
    files = {"INPUT": [str(RIO / "records")], "COORDINATES": str(RIO / "stations.csv")}
    imported = processing.run("climabr:importrecords", {**files, "STATIONS": TEMPORARY, "RECORDS": TEMPORARY})
    gauges = processing.run("climabr:fit", {**imported, "OUTPUT": TEMPORARY})["OUTPUT"]
    region = {"AREA": str(RIO / "state.geojson"), "DEM": str(RIO / "elevation.tif")}
    made = processing.run(
        "climabr:mapstatistics", {"INPUT": gauges, **region, "OUTPUT": TEMPORARY, "ISOHYETS": TEMPORARY}
    )
    rainfall, lines = QgsRasterLayer(made["OUTPUT"]), made["ISOHYETS"]
    dress_map(rainfall)
    dress_contours(lines)
    gauges.renderer().setSymbol(marker("#ffffff", 1.1))
    project = QgsProject.instance()
    project.setCrs(QgsCoordinateReferenceSystem(rainfall.crs()))
    picture = ROOT / "docs" / "images" / "rio.png"
    save_map_picture(project, [gauges, lines, rainfall], [rainfall], rainfall.extent().buffered(5000), picture)

    station = {"INPUT": gauges, "YEARS": 1, "OUTPUT": TEMPORARY, "SERIES": TEMPORARY}
    storm = {"SERIES": processing.run("climabr:generate", station)["SERIES"], "STATION": "02242008", "STEP": 10}
    processing.run("climabr:hyetograph", {**storm, "OUTPUT": TEMPORARY, "CHART": str(picture.with_name("storm.png"))})

    towns = processing.run("native:fixgeometries", {"INPUT": str(RIO / "municipalities.geojson"), "OUTPUT": TEMPORARY})
    zonal = {
        "INPUT": towns["OUTPUT"],
        "RASTER_BAND": 1,
        "INPUT_RASTER": rainfall,
        "STATISTICS": [2],
        "OUTPUT": TEMPORARY,
    }
    means = sorted(
        (town["_mean"], town["name"])
        for town in processing.run("native:zonalstatisticsfb", zonal)["OUTPUT"].getFeatures()
    )
    print(
        f"{len(means)} municipalities:", *(f"{name} {rain:.0f} mm" for rain, name in means[:2] + means[-2:]), sep="\n"
    )


with headless_qgis() as module:
    draw(module)
