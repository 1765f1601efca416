"""Reading point layers: stations and parameters."""

from __future__ import annotations

import math
import struct

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsWkbTypes,
)

from ...core.base.feedback import Feedback
from ...core.tables.point_rows import NOWHERE, Point, PointRow, RowReader
from .source import LayerSource, plain

_POINT = struct.Struct("<5xdd")  # in well-known binary


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def in_degrees(point: QgsPointXY, crs: QgsCoordinateReferenceSystem) -> QgsPointXY | None:
    """Of a click on the project's map. None if it is off the Earth."""
    try:
        place = QgsCoordinateTransform(crs, wgs84(), QgsProject.instance()).transform(point)
    except QgsCsException:
        return None
    return place if abs(place.x()) <= 180 and abs(place.y()) <= 90 else None


def read_rows(
    source: LayerSource, id_field: str | None, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[PointRow]:
    """Every row, in the layer's order. A layer without a CRS is taken to be in degrees."""
    reader = RowReader(source.titles, id_field)
    to_degrees = QgsCoordinateTransform(source.crs, wgs84(), transforms)
    has_crs, moves = source.crs.isValid(), to_degrees.isValid() and not to_degrees.isShortCircuited()
    rows = []
    for feature in source.features.getFeatures(QgsFeatureRequest()):
        feedback.check()
        cells = [plain(value) for value in feature.attributes()]
        point, mended = _point(feature.geometry())
        if point is None and not has_crs:
            point = reader.typed_point(cells)
        rows.append(
            reader.row(cells, point, _degrees(point, to_degrees) if point and moves else point or NOWHERE, mended)
        )
    return rows


def _point(geometry: QgsGeometry) -> tuple[Point | None, bool]:
    """A point of the geometry, inside it if it is a polygon, and whether that had to be repaired."""
    if len(shape := bytes(geometry.asWkb())) == _POINT.size and shape.startswith(b"\1\1"):  # far quicker
        x, y = _POINT.unpack(shape)
        return None if math.isnan(x) else (x, y), False
    invalid = geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry and not geometry.isGeosValid()
    if geometry.wkbType() != QgsWkbTypes.Type.Point:
        geometry = (geometry.makeValid() if invalid else geometry).pointOnSurface()
    if geometry.isEmpty():
        return None, False
    point = geometry.asPoint()
    return (point.x(), point.y()), invalid


def _degrees(point: Point, to_degrees: QgsCoordinateTransform) -> Point:
    try:
        moved = to_degrees.transform(QgsPointXY(*point))
    except QgsCsException:
        return NOWHERE
    return moved.x(), moved.y()
