"""Reading point layers: stations and parameters."""

from __future__ import annotations

from dataclasses import dataclass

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

from ...core.columns import CLASSIC_PARAMETERS
from ...core.feedback import Feedback
from ...core.parameters import Parameters
from ...core.point_rows import NOWHERE, Point, PointRow, RowReader, by_station, parameters_of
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


@dataclass(frozen=True)
class PointLayer:
    """A layer with a `station` column: the rows that have an id of their own, in order of id."""

    source: LayerSource
    rows: dict[str, PointRow]

    @classmethod
    def read(cls, source: LayerSource, transforms: QgsCoordinateTransformContext, feedback: Feedback) -> PointLayer:
        source.require(["station"])
        return cls(source, by_station(read_rows(source, "station", transforms, feedback), source.name, feedback))

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """The layer's CRS; WGS 84 if it has none and its points can be degrees."""
        in_degrees = all(row.station.located for row in self.rows.values() if row.point)
        return wgs84() if in_degrees and not self.source.crs.isValid() else self.source.crs

    def parameters(self, feedback: Feedback) -> list[Parameters]:
        """The rows as parameters. A row that holds a mistake is skipped."""
        self.source.require([column.name for column in CLASSIC_PARAMETERS])
        return parameters_of(self.rows, feedback)
