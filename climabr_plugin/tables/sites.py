"""Reading the places to interpolate to: points, polygons, and the area of a map."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsRectangle,
    QgsWkbTypes,
)

from ...core.errors import ClimabrError
from ...core.feedback import Feedback
from ...core.i18n import tr
from ...core.point_rows import PointRow, as_sites
from ...core.stations import rows_with_own_id, station_id
from .points import read_rows, wgs84
from .source import LayerSource, plain


def known_crs(source: LayerSource, feedback: Feedback) -> QgsCoordinateReferenceSystem:
    """The layer's CRS. One without is taken to be in degrees if its numbers can be, and is otherwise refused."""
    if source.crs.isValid():
        return source.crs
    for feature in source.features.getFeatures(QgsFeatureRequest().setNoAttributes()):
        box = feature.geometry().boundingBox()
        if feature.hasGeometry() and (
            max(-box.xMinimum(), box.xMaximum()) > 180 or max(-box.yMinimum(), box.yMaximum()) > 90
        ):
            raise ClimabrError(
                tr(
                    "{layer} has no CRS, and its coordinates are not degrees. Set its CRS in the layer's properties.",
                    layer=source.name,
                )
            )
    feedback.warn(tr("{layer} has no CRS, so it is taken to be in degrees (WGS 84).", layer=source.name))
    return wgs84()


def read_targets(
    source: LayerSource, id_field: str, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[PointRow]:
    """A site for each feature, in order of id. Without an id column, sites are numbered in the layer's order."""
    if id_field:
        source.require([id_field])
    field = source.field(id_field or "station")
    return as_sites(read_rows(source, field, transforms, feedback), field is not None, source.name, feedback)


def read_basins(
    source: LayerSource, id_field: str, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> dict[str, QgsGeometry]:
    """The polygons by id, in its order. Without an id column, basins are numbered in the layer's order."""
    if id_field:
        source.require([id_field])
    field, shapes = source.field(id_field or "station"), _read_polygons(source, transforms, feedback)
    ids = [station_id(plain(feature[field])) if field else f"basin_{n}" for n, (feature, _) in enumerate(shapes, 1)]
    return {ids[row]: shapes[row][1] for row in rows_with_own_id(ids, source.name, feedback)}


def polygons_of(wkt: str) -> QgsGeometry:
    shape = QgsGeometry.fromWkt(wkt)
    shape.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
    shape.convertToMultiType()
    return shape


def read_area(source: LayerSource, transforms: QgsCoordinateTransformContext, feedback: Feedback) -> list[QgsGeometry]:
    return [shape for _, shape in _read_polygons(source, transforms, feedback)]


def _read_polygons(
    source: LayerSource, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[tuple[QgsFeature, QgsGeometry]]:
    """Each feature that has a polygon, with that polygon valid and in degrees."""
    to_degrees = QgsCoordinateTransform(known_crs(source, feedback), wgs84(), transforms)
    polygons, mended = [], 0
    for feature in source.features.getFeatures(QgsFeatureRequest()):
        feedback.check()
        shape = feature.geometry()
        shape.convertToStraightSegment()
        if not shape.isEmpty() and not shape.isGeosValid():
            shape, mended = shape.makeValid(), mended + 1
            shape.convertGeometryCollectionToSubclass(QgsWkbTypes.GeometryType.PolygonGeometry)
        if not shape.isEmpty() and shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry:
            try:
                shape.transform(to_degrees)
            except QgsCsException:
                raise ClimabrError(
                    tr("{layer} lies outside its own CRS. Set the right one.", layer=source.name)
                ) from None
            polygons.append((feature, shape))
    if mended:
        feedback.warn(tr("{layer}: invalid polygons were repaired: {sites}.", layer=source.name, sites=mended))
    if not polygons:
        raise ClimabrError(tr("{layer} has no polygon.", layer=source.name))
    extent = QgsGeometry.collectGeometry([shape for _, shape in polygons]).boundingBox()
    if not QgsRectangle(-180, -90, 180, 90).contains(extent):
        raise ClimabrError(tr("{layer} lies outside its own CRS. Set the right one.", layer=source.name))
    return polygons
