"""Reading point layers: stations and parameters."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ...core.base.feedback import Feedback
from ...core.tables.point_rows import NOWHERE, Point, PointRow, RowReader
from .source import LayerSource, plain


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def read_rows(
    source: LayerSource, id_field: str | None, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[PointRow]:
    """Every row, in the layer's order."""
    reader = RowReader(source.titles, id_field)
    to_degrees = QgsCoordinateTransform(source.crs, wgs84(), transforms)
    rows = []
    for feature in source.features.getFeatures(QgsFeatureRequest()):
        feedback.check()
        cells = [plain(value) for value in feature.attributes()]
        point, mended = _point(feature.geometry())
        if point is None and not source.crs.isValid():
            point = reader.typed_point(cells)
        rows.append(reader.row(cells, point, _degrees(point, to_degrees), mended))
    return rows


def _point(geometry: QgsGeometry) -> tuple[Point | None, bool]:
    """A point of the geometry, inside it if it is a polygon, and whether that had to be repaired."""
    invalid = geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry and not geometry.isGeosValid()
    if geometry.wkbType() != QgsWkbTypes.Type.Point:
        geometry = (geometry.makeValid() if invalid else geometry).pointOnSurface()
    if geometry.isEmpty():
        return None, False
    point = geometry.asPoint()
    return (point.x(), point.y()), invalid


def _degrees(point: Point | None, to_degrees: QgsCoordinateTransform) -> Point:
    """Longitude and latitude. A layer without a CRS is taken to be in degrees."""
    if point is None or not to_degrees.isValid():
        return point or NOWHERE
    try:
        moved = to_degrees.transform(QgsPointXY(*point))
    except QgsCsException:
        return NOWHERE
    return moved.x(), moved.y()
