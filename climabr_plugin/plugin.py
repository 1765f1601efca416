"""What QGIS loads and unloads."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ..core.base.i18n import tr
from .algorithms import FIRST_STEPS, open_dialog
from .icons import icon
from .libraries import load_libraries
from .provider import ClimabrProvider
from .translation import use_language

if TYPE_CHECKING:
    from .panel.dock import StationPanel
    from .study_tool import StudyTool

MENU = "&CLIMABR"
_PANEL_PIXELS = 470


class ClimabrPlugin:
    def __init__(self, iface: Any) -> None:
        use_language()
        self._iface = iface
        self._provider: ClimabrProvider | None = None
        self.actions: list[QAction] = []
        self.panel: StationPanel | None = None
        self.tool: StudyTool | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = ClimabrProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)
            self._provider.refreshAlgorithms()  # now with its model

    def initGui(self) -> None:
        self.initProcessing()
        self._add_action("climabr", tr("Station panel"), self.open_panel)
        self._add_action("start", tr("Study a place on the map"), self.pick_place)
        for action in self.actions:
            self._iface.addToolBarIcon(action)
        for algorithm in FIRST_STEPS:
            self._add_action(algorithm.GROUP.id, tr(algorithm.TITLE) + "…", partial(open_dialog, algorithm))
        self._has_libraries()

    def _add_action(self, icon_name: str, title: str, slot: Any) -> None:
        action = QAction(icon(icon_name), title, self._iface.mainWindow())
        action.triggered.connect(lambda: slot())
        self._iface.addPluginToMenu(MENU, action)
        self.actions.append(action)

    def _has_libraries(self) -> bool:
        if advice := load_libraries():
            self._iface.messageBar().pushMessage("CLIMABR", advice, Qgis.MessageLevel.Warning, 0)
        return not advice

    def pick_place(self) -> None:
        if not self._has_libraries():
            return
        if self.tool is None:
            from .study_tool import StudyTool

            self.tool = StudyTool(self._iface)
        self.tool.start()

    def open_panel(self) -> None:
        if not self._has_libraries():
            return
        if self.panel is None:
            from .panel.dock import StationPanel

            self.panel = StationPanel(self._iface.mapCanvas(), self._iface.mainWindow())
            self.panel.study_wanted.connect(self.pick_place)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
            self._iface.mainWindow().resizeDocks([self.panel], [_PANEL_PIXELS], Qt.Orientation.Horizontal)
        self.panel.show()
        self.panel.raise_()

    def unload(self) -> None:
        if self.tool is not None:
            self._iface.mapCanvas().unsetMapTool(self.tool)
            self.tool.deleteLater()
            self.tool = None
        if self.panel is not None:
            self.panel.shut_down()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()
            self.panel = None
        for action in self.actions:
            self._iface.removePluginMenu(MENU, action)
            self._iface.removeToolBarIcon(action)
            action.deleteLater()
        self.actions.clear()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
