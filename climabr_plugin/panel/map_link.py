"""The panel's hold on the map: its two tools, and the mark on the station in view."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransform, QgsCsException, QgsPointXY, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapToolEmitPoint, QgsVertexMarker
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QPushButton

from ...core.base.i18n import tr
from ...core.charts.chart import ORANGE
from ...core.tables.stations import Station
from ..layers.points import in_degrees, wgs84

_REACH_PIXELS = 25


class MapLink(QObject):
    station_clicked = pyqtSignal(int)  # its place in `stations`
    missed = pyqtSignal()
    place_clicked = pyqtSignal(float, float)  # longitude, latitude

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self.stations: Sequence[Station] = []
        self.pick_button, self.site_button = QPushButton(tr("Pick on map")), QPushButton(tr("Generate here"))
        self.pick_button.setToolTip(tr("Click a station on the map."))
        self.site_button.setToolTip(
            tr("Click anywhere on the map to generate a series there. It needs fitted parameters.")
        )
        self._tools = [self._tool(self.pick_button), self._tool(self.site_button)]
        self._tools[0].canvasClicked.connect(self._pick)
        self._tools[1].canvasClicked.connect(self._place)
        self._marked: Station | None = None
        self._marker = QgsVertexMarker(canvas)
        self._marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self._marker.setColor(QColor(ORANGE))
        self._marker.setIconSize(22)
        self._marker.setPenWidth(3)
        self._marker.hide()
        canvas.destinationCrsChanged.connect(self._place_marker)

    def _tool(self, button: QPushButton) -> QgsMapToolEmitPoint:
        tool = QgsMapToolEmitPoint(self._canvas)
        button.setCheckable(True)
        tool.setButton(button)
        button.clicked.connect(lambda on: self._canvas.setMapTool(tool) if on else self._canvas.unsetMapTool(tool))
        return tool

    def release(self) -> None:
        for tool in self._tools:
            self._canvas.unsetMapTool(tool)
        self.mark(None)

    def shut_down(self) -> None:
        self.release()
        self._canvas.destinationCrsChanged.disconnect(self._place_marker)
        self._canvas.scene().removeItem(self._marker)
        for tool in self._tools:
            tool.deleteLater()

    def mark(self, station: Station | None) -> None:
        self._marked = station
        self._place_marker()

    def _to_map(self) -> QgsCoordinateTransform:
        return QgsCoordinateTransform(wgs84(), self._canvas.mapSettings().destinationCrs(), QgsProject.instance())

    def _place_marker(self) -> None:
        point = self._marked and _on_map(self._marked, self._to_map())
        if point is not None:
            self._marker.setCenter(point)
        self._marker.setVisible(point is not None)

    def _pick(self, click: QgsPointXY) -> None:
        to_map = self._to_map()
        points = [_on_map(station, to_map) for station in self.stations]
        distances = np.array([np.inf if point is None else click.distance(point) for point in points])
        if distances.min(initial=np.inf) <= _REACH_PIXELS * self._canvas.mapUnitsPerPixel():
            self.station_clicked.emit(int(distances.argmin()))
        else:
            self.missed.emit()

    def _place(self, click: QgsPointXY) -> None:
        if place := in_degrees(click, self._canvas.mapSettings().destinationCrs()):
            self.place_clicked.emit(place.x(), place.y())


def _on_map(station: Station, to_map: QgsCoordinateTransform) -> QgsPointXY | None:
    try:
        return to_map.transform(QgsPointXY(station.lon, station.lat)) if station.located else None
    except QgsCsException:
        return None
