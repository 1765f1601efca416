"""The map tool that starts a study where it is clicked."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsPointXY, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapToolEmitPoint

from ..core.base.i18n import tr
from .algorithms import Study, open_dialog
from .dressing.symbols import label_with, outline_only
from .layers.points import in_degrees, wgs84

_BRAZIL = QgsRectangle(-75, -35, -33, 6.5)


def world_states(title: str = "") -> QgsVectorLayer:
    """From the Natural Earth map that comes with QGIS."""
    world = Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    return QgsVectorLayer(f"{world}|layername=states_provinces", title, "ogr")


class StudyTool(QgsMapToolEmitPoint):
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mapCanvas())
        self._iface = iface
        self.canvasClicked.connect(self.study_at)

    def start(self) -> None:
        """An empty project gets Brazil to click on."""
        project = QgsProject.instance()
        if not project.count() and (states := world_states(tr("States"))).isValid():
            states.setSubsetString("iso_a2 = 'BR'")
            outline_only(states)
            label_with(states, '"name"', 8)
            states.setLabelsEnabled(True)
            project.setCrs(wgs84())
            project.addMapLayer(states)
            self.canvas().setExtent(_BRAZIL)
        self.canvas().setMapTool(self)
        self._iface.messageBar().pushMessage("CLIMABR", tr("Click the place on the map."), Qgis.MessageLevel.Info, 5)

    def study_at(self, click: QgsPointXY) -> None:
        place = in_degrees(click, self.canvas().mapSettings().destinationCrs())
        self.canvas().unsetMapTool(self)
        open_dialog(Study, {"POINT": f"{place.x():.5f},{place.y():.5f} [EPSG:4326]"} if place else {})
