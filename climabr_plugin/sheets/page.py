"""One page of a print layout: a map with all that a plan's figure needs. Lengths are in mm."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TypeVar

from qgis.core import (
    QgsCoordinateTransform,
    QgsLayout,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsRasterLayer,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QFont

from ...core.base.i18n import tr
from ..layers.points import wgs84

Item = TypeVar("Item", bound=QgsLayoutItem)

_MAP = (16, 28, 204, 154)  # on A4, lying
_SIDE, _SIDE_WIDTH = 227, 60
_GRATICULES = (1 / 60, 1 / 30, 1 / 12, 1 / 6, 0.25, 0.5, 1, 2, 5, 10, 20, 45)
_NORTH_ARROW = ":/images/north_arrows/layout_default_north_arrow.svg"
_UNEXPLAINED = ("fringe", "outline", "border")


def _text(size_pt: float, bold: bool = False) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setFont(_font(size_pt, bold))
    text.setSize(size_pt)
    text.setColor(QColor("#222222"))
    return text


def _font(size_pt: float, bold: bool = False) -> QFont:
    font = QFont(QFont().family())
    font.setPointSizeF(size_pt)
    font.setBold(bold)
    return font


def legend_of(
    view: QgsLayoutItemMap, title: str, raster: QgsRasterLayer, overlay: QgsVectorLayer
) -> QgsLayoutItemLegend:
    legend = QgsLayoutItemLegend(view.layout())
    legend.setAutoUpdateModel(False)
    legend.setLinkedMap(view)
    legend.setTitle(title)
    model = legend.model()
    model.rootGroup().clear()

    def explain(layer: QgsMapLayer, entries: Sequence[int] | None = None) -> None:
        node = model.rootGroup().addLayer(layer)
        QgsLegendRenderer.setNodeLegendStyle(node, QgsLegendStyle.Style.Hidden)
        classes = range(len(model.layerLegendNodes(node)) - 1, 0, -1)  # the highest first, and no band number
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(classes if entries is None else entries))
        model.refreshLayerLegend(node)

    explain(raster)
    kinds = [category.value() for category in overlay.renderer().categories()]
    area = QgsCoordinateTransform(view.crs(), overlay.crs(), view.layout().project()).transformBoundingBox(
        view.extent()
    )
    in_view = {feature["kind"] for feature in overlay.getFeatures(area)} - set(_UNEXPLAINED)
    if entries := [place for place, kind in enumerate(kinds) if kind in in_view]:
        explain(overlay, entries)
    for part, size_pt, bold in (
        (QgsLegendStyle.Style.Title, 10, True),
        (QgsLegendStyle.Style.SymbolLabel, 8.5, False),
    ):
        if hasattr(style := legend.rstyle(part), "setTextFormat"):  # from QGIS 3.30
            style.setTextFormat(_text(size_pt, bold))
        else:
            style.setFont(_font(size_pt, bold))
    legend.rstyle(QgsLegendStyle.Style.Symbol).setMargin(QgsLegendStyle.Side.Top, 1.5)
    legend.setBoxSpace(0)
    legend.setSymbolWidth(9)
    legend.setSymbolHeight(5)
    return legend


class Page:
    def __init__(self, layout: QgsLayout) -> None:
        sheet = QgsLayoutItemPage(layout)
        sheet.setPageSize("A4", QgsLayoutItemPage.Orientation.Landscape)
        layout.pageCollection().addPage(sheet)
        self._layout, self._number = layout, layout.pageCollection().pageCount() - 1

    def _placed(self, item: Item, name: str, x: float, y: float, *size: float) -> Item:
        self._layout.addLayoutItem(item)
        item.setId(f"{self._number + 1}: {name}")
        if size:
            item.attemptResize(QgsLayoutSize(*size))
        item.attemptMove(QgsLayoutPoint(x, y), page=self._number)
        return item

    def _label(self, name: str, text: str, size_pt: float, box: Sequence[float], bold: bool = False) -> None:
        label = QgsLayoutItemLabel(self._layout)
        label.setText(text.replace("[%", "[\u200b%"))  # a user's name is no expression
        label.setHAlign(Qt.AlignmentFlag.AlignLeft)
        if hasattr(label, "setTextFormat"):  # from QGIS 3.24
            label.setTextFormat(_text(size_pt, bold))
        else:
            label.setFont(_font(size_pt, bold))
        self._placed(label, name, *box)

    def draw(self, title: str, note: str, raster: QgsRasterLayer, overlay: QgsVectorLayer) -> None:
        left, top, width, height = _MAP
        view = self._map(raster, overlay)
        self._label(tr("Title"), title, 16 if len(title) < 80 else 13, (left, 9, 271, 9), bold=True)
        self._label(tr("Scenario"), raster.metadata().title(), 9, (left, 18, 271, 7))
        self._placed(legend_of(view, tr("Legend"), raster, overlay), tr("Legend"), _SIDE, top)
        self._label(tr("Note"), note, 7.5, (_SIDE, top + 106, _SIDE_WIDTH, 27))
        self._scale_bar(view)
        arrow = self._placed(QgsLayoutItemPicture(self._layout), tr("North"), left + width - 12, top + 3, 9, 12)
        arrow.setPicturePath(_NORTH_ARROW)
        arrow.setLinkedMap(view)
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
        crs = raster.crs().description() if raster.crs().authid() else tr("Lambert equal-area, WGS 84")
        self._label(tr("Projection"), crs, 7.5, (_SIDE, top + height - 3.5, _SIDE_WIDTH, 5))
        sources = raster.metadata().abstract()
        self._label(tr("Sources and settings"), sources, 7, (left, top + height + 7, 271, 16))

    def _map(self, raster: QgsRasterLayer, overlay: QgsVectorLayer) -> QgsLayoutItemMap:
        view = self._placed(QgsLayoutItemMap(self._layout), tr("Map"), *_MAP)
        view.setCrs(raster.crs())
        view.setLayers([overlay, raster])
        view.setKeepLayerSet(True)
        view.setFrameEnabled(True)
        view.setBackgroundColor(QColor("white"))
        view.zoomToExtent(raster.extent().scaled(1.05))

        degrees = QgsCoordinateTransform(raster.crs(), wgs84(), self._layout.project()).transformBoundingBox(
            view.extent()
        )
        step = next((step for step in _GRATICULES if degrees.width() / step <= 8), _GRATICULES[-1])
        grid, sides = view.grid(), QgsLayoutItemMapGrid.BorderSide
        grid.setEnabled(True)
        grid.setCrs(wgs84())
        grid.setIntervalX(step)
        grid.setIntervalY(step)
        grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "120,120,120,110", "width": "0.1"}))
        grid.setAnnotationEnabled(True)
        formats, shown = QgsLayoutItemMapGrid.AnnotationFormat, QgsLayoutItemMapGrid.DisplayMode
        grid.setAnnotationFormat(formats.DecimalWithSuffix if step >= 1 else formats.DegreeMinutePadded)
        grid.setAnnotationPrecision(0)
        grid.setAnnotationTextFormat(_text(7))
        grid.setAnnotationDirection(QgsLayoutItemMapGrid.AnnotationDirection.Vertical, sides.Left)
        for side, mode in zip(
            (sides.Left, sides.Bottom, sides.Right, sides.Top),
            (shown.LatitudeOnly, shown.LongitudeOnly, shown.HideAll, shown.HideAll),
        ):
            grid.setAnnotationDisplay(mode, side)
        view.updateBoundingRect()
        return view

    def _scale_bar(self, view: QgsLayoutItemMap) -> None:
        bar = QgsLayoutItemScaleBar(self._layout)
        bar.setLinkedMap(view)
        bar.setStyle("Single Box")
        bar.setUnits(QgsUnitTypes.DistanceUnit.DistanceKilometers)
        bar.setUnitLabel("km")
        bar.setNumberOfSegments(2)
        bar.setNumberOfSegmentsLeft(0)
        most_km = view.extent().width() / 1000 * (_SIDE_WIDTH - 12) / _MAP[2] / 2
        power = 10 ** math.floor(math.log10(most_km))
        bar.setUnitsPerSegment(max(size * power for size in (1, 2, 2.5, 5) if size * power <= most_km))
        bar.setHeight(1.5)
        bar.setLabelBarSpace(1)
        bar.setBoxContentSpace(0)
        bar.setTextFormat(_text(7.5))
        self._placed(bar, tr("Scale"), _SIDE, _MAP[1] + _MAP[3] - 12)
        bar.resizeToMinimumWidth()
