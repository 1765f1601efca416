"""Builds the example: its data by our own algorithms, then the project and a picture of its map."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProject,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..core import columns
from ..core.example import example_parameters
from ..core.i18n import tr
from .dressing import layers
from .dressing.loading import Dress
from .dressing.relations import relate_family
from .feedback import ProcessingFeedback
from .map_picture import save_map_picture
from .tables.points import point_of, wgs84
from .tables.provenance import layer_metadata, save_metadata
from .tables.writer import TableWriter

PROJECT_FILE, MAP_FILE, REPORT_FILE = "climabr-example.qgz", "map.png", "report.html"
_EXTENT = (-44.95, -23.45, -40.9, -20.7)  # Rio de Janeiro state


def write_example(folder: Path, feedback: ProcessingFeedback) -> None:
    _write_parameters(folder / "parameters.gpkg", feedback)
    _write_states(folder / "states.gpkg", feedback)
    tables = {"OUTPUT": "statistics", "SERIES": "series", "ANNUAL": "annual", "MONTHLY": "monthly"}
    files = {output: str(folder / f"{name}.gpkg") for output, name in tables.items()}
    _run(
        "generate",
        {"INPUT": str(folder / "parameters.gpkg"), "REPORT": str(folder / REPORT_FILE), **files},
        feedback,
    )
    _write_project(folder, feedback)


def _run(algorithm_id: str, parameters: dict[str, Any], feedback: ProcessingFeedback) -> None:
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"climabr:{algorithm_id}")
    algorithm.run(parameters, QgsProcessingContext(), feedback.qgis, {}, False)
    feedback.check()


def _write_parameters(path: Path, feedback: ProcessingFeedback) -> None:
    table = TableWriter(path, path.stem, columns.PARAMETERS, feedback, wgs84())
    for gauge in example_parameters():
        table.write_row(gauge.to_row(), point_of(gauge.station))
    table.finish()
    source = "climabr:example. " + tr("Figures of Oliveira (2003) and Zanetti (2003); skew taken as 2·sd/mean.")
    save_metadata(str(path), layer_metadata(tr("Parameters"), source))


def _write_states(path: Path, feedback: ProcessingFeedback) -> None:
    """The states around the gauges, from the Natural Earth map that comes with QGIS."""
    world = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    table = TableWriter(path, path.stem, (columns.NAME,), feedback, wgs84(), ogr.wkbMultiPolygon)
    states = QgsVectorLayer(f"{world}|layername=states_provinces", "", "ogr")
    nearby = QgsFeatureRequest(QgsRectangle(*_EXTENT).buffered(2)).setSubsetOfAttributes(["name"], states.fields())
    for state in states.getFeatures(nearby):
        table.write_row({"name": state["name"]}, state.geometry())
    table.finish()
    save_metadata(str(path), layer_metadata(tr("States"), "climabr:example. Natural Earth."))


def _dress_states(layer: QgsVectorLayer) -> None:
    layer.setRenderer(
        QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": "#f4f2ec", "outline_color": "#a8a8a8"}))
    )
    layer.setFlags(layer.flags() & ~QgsMapLayer.LayerFlag.Identifiable)


def _write_project(folder: Path, feedback: ProcessingFeedback) -> None:
    project = QgsProject()
    project.setFileName(str(folder / PROJECT_FILE))
    project.setTitle(tr("CLIMABR example: Rio de Janeiro"))
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    project.setBackgroundColor(QColor("#e3eef5"))

    def add(name: str, title: str, dress: Dress, visible: bool = True) -> QgsMapLayer:
        layer = QgsVectorLayer(str(folder / f"{name}.gpkg"), title, "ogr")
        dress(layer)
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer).setItemVisibilityChecked(visible)
        return layer

    family = {
        "OUTPUT": add("statistics", tr("Mean annual rain"), layers.dress_statistics),
        "SERIES": add("series", tr("Daily series"), layers.dress_series),
        "ANNUAL": add("annual", tr("Annual totals"), layers.dress_annual),
        "MONTHLY": add("monthly", tr("Monthly totals"), layers.dress_monthly),
    }
    add("parameters", tr("Parameters"), layers.dress_parameters, visible=False)
    states = add("states", tr("States"), _dress_states)
    relate_family(project, family)
    extent = family["OUTPUT"].extent().buffered(0.3)
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, project.crs()))
    feedback.check()
    try:
        if not project.write():
            raise OSError(project.error())
        save_map_picture(project, [family["OUTPUT"], states], [family["OUTPUT"]], extent, folder / MAP_FILE)
    finally:
        project.clear()  # lets go of the files, so that they can be moved
