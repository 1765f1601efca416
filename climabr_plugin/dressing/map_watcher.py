"""Follows the project's maps, to give them what a file's own style cannot hold."""

from __future__ import annotations

from qgis.core import QgsLayerTree, QgsLayerTreeNode, QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSlot

from ..libraries import load_libraries


def _is_map(layer: QgsMapLayer | None) -> bool:
    if layer is None or layer.providerType() != "gdal" or not layer.isValid() or load_libraries():
        return False
    from ..rasters.bands import stored_bands

    return bool(stored_bands(layer))


class MapWatcher(QObject):
    """A map gets a style for each band, and the title of the one in view. Deleting this ends its connections."""

    def __init__(self) -> None:
        super().__init__()
        QgsProject.instance().layerWasAdded.connect(self._added)
        QgsProject.instance().layerTreeRoot().addedChildren.connect(self._listed)

    @pyqtSlot("QgsMapLayer*")
    def _added(self, layer: QgsMapLayer) -> None:
        if _is_map(layer):
            from .maps import ONE_BAND, add_band_styles

            styles = layer.styleManager()
            if len(styles.styles()) == 1 and not layer.customProperty(ONE_BAND):
                add_band_styles(layer)
            layer.rendererChanged.connect(self._restyled)
            layer.styleChanged.connect(self._restyled)
            self._title(layer)

    @pyqtSlot("QgsLayerTreeNode*", int, int)
    def _listed(self, parent: QgsLayerTreeNode, first: int, last: int) -> None:
        for node in parent.children()[first : last + 1]:
            if QgsLayerTree.isLayer(node):
                self._title(node.layer())

    @pyqtSlot()
    def _restyled(self) -> None:
        self._title(self.sender())

    @staticmethod
    def _title(layer: QgsMapLayer | None) -> None:
        if _is_map(layer):
            from .maps import title_legend

            title_legend(layer)
