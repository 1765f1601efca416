"""A picture of a map, with its legend."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from qgis.core import (
    QgsLayout,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

_WIDTH_MM = 240


def save_map_picture(
    project: QgsProject,
    layers: Sequence[QgsMapLayer],
    explained: Sequence[QgsMapLayer],
    extent: QgsRectangle,
    path: Path,
) -> None:
    """Draws `layers`, topmost first, with a legend of those in `explained`."""
    height_mm = _WIDTH_MM * extent.height() / extent.width()
    layout = QgsLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(_WIDTH_MM, height_mm))

    view = QgsLayoutItemMap(layout)
    view.attemptSetSceneRect(QRectF(0, 0, _WIDTH_MM, height_mm))
    view.setLayers(list(layers))
    view.setExtent(extent)
    view.setBackgroundColor(project.backgroundColor())
    layout.addLayoutItem(view)

    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    for layer in explained:
        node = legend.model().rootGroup().addLayer(layer)
        if isinstance(layer, QgsRasterLayer):  # the colour bar alone, under the statistic's name
            node.setCustomProperty("legend/title-label", layer.styleManager().currentStyle())
            QgsMapLayerLegendUtils.setLegendNodeOrder(node, [len(legend.model().layerLegendNodes(node)) - 1])
            legend.model().refreshLayerLegend(node)
    for part in (QgsLegendStyle.Style.Subgroup, QgsLegendStyle.Style.SymbolLabel):
        style, font = legend.rstyle(part), QFont(QFont().family(), 9)
        if hasattr(style, "setTextFormat"):  # from QGIS 3.30
            style.setTextFormat(QgsTextFormat.fromQFont(font))
        else:
            style.setFont(font)
    legend.setSymbolHeight(20)
    legend.setPos(3, 3)
    layout.addLayoutItem(legend)

    if not QgsLayoutExporter(layout).renderPageToImage(0, dpi=130).save(str(path)):
        raise OSError(str(path))
