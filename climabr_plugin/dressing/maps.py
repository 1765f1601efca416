"""How a map of statistics and its contours look."""

from __future__ import annotations

from qgis.core import (
    QgsBasicNumericFormat,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.tables import columns
from .fields import label_fields
from .symbols import label_with, rain_ramp

_DRIER_WHEN_HIGHER = ("dry_spell",)


def style_band(layer: QgsRasterLayer, band: int, column: columns.Column) -> None:
    statistics = layer.dataProvider().bandStatistics(band)
    low, high = (statistics.minimumValue, statistics.maximumValue) if statistics.elementCount else (0, 1)
    high = max(high, low + 10**-column.decimals)
    ramp = rain_ramp()
    if column.name in _DRIER_WHEN_HIGHER:
        ramp.invert()
    colours = QgsColorRampShader(low, high, ramp)
    colours.classifyColorRamp(7)

    figures = QgsBasicNumericFormat()
    figures.setNumberDecimalPlaces(column.decimals)
    figures.setShowThousandsSeparator(False)
    legend = QgsColorRampLegendNodeSettings()
    legend.setNumericFormat(figures)
    legend.setSuffix(f" {column.unit}")
    colours.setLegendSettings(legend)
    items = colours.colorRampItemList()
    for item in items:
        item.label = f"{item.value:.{column.decimals}f} {column.unit}"
    colours.setColorRampItemList(items)

    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def dress_map(layer: QgsRasterLayer) -> None:
    """A named style for each band, so that the layer's Styles menu switches between the statistics."""
    layer.loadDefaultMetadata()
    styles = layer.styleManager()
    unnamed, titles = styles.currentStyle(), []
    for band in range(1, layer.bandCount() + 1):
        name = layer.bandName(band).split(": ")[-1]
        column = next(column for column in columns.MAP_BANDS if column.name == name)
        style_band(layer, band, column)
        styles.addStyleFromLayer(column.alias)
        titles.append(column.alias)
    styles.setCurrentStyle(titles[0])
    styles.removeStyle(unnamed)
    if node := layer.project() and layer.project().layerTreeRoot().findLayer(layer):
        node.setExpanded(True)


def dress_contours(layer: QgsVectorLayer) -> None:
    label_fields(layer, columns.CONTOURS)
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "#444444", "width": "0.2"})))
    label_with(layer, """"value" || ' ' || "unit\"""", 7, QgsPalLayerSettings.Placement.Line)
    layer.setLabelsEnabled(True)
