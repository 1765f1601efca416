"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsApplication

from .libraries import load_libraries
from .provider import ClimabrProvider


class ClimabrPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: ClimabrProvider | None = None

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = ClimabrProvider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self.initProcessing()
        if advice := load_libraries():
            self._iface.messageBar().pushMessage("CLIMABR", advice, Qgis.MessageLevel.Warning, 0)

    def unload(self) -> None:
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
