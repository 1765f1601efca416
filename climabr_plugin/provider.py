"""The Processing provider."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core.settings import version
from .algorithms import ALGORITHMS
from .icons import icon, icon_path
from .libraries import load_libraries


class ClimabrProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "climabr"

    def name(self) -> str:
        return "CLIMABR"

    def versionInfo(self) -> str:
        return version()

    def icon(self) -> QIcon:
        return icon("climabr")

    def svgIconPath(self) -> str:
        return icon_path("climabr")

    def warningMessage(self) -> str:
        return load_libraries() or ""

    def defaultVectorFileExtension(self, has_geometry: bool = True) -> str:
        return "gpkg"

    def loadAlgorithms(self) -> None:
        load_libraries()
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
