"""A layer's CRS, and its polygons."""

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

from ...core.base.errors import ClimabrError
from ...core.base.feedback import Feedback
from ...core.base.i18n import tr
from .points import wgs84
from .source import LayerSource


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


def read_polygons(
    source: LayerSource, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[tuple[QgsFeature, QgsGeometry]]:
    """Each feature that has a polygon, with that polygon valid and in degrees."""
    to_degrees = QgsCoordinateTransform(known_crs(source, feedback), wgs84(), transforms)
    polygons, mended = [], 0
    for feature in source.features.getFeatures(QgsFeatureRequest()):
        feedback.check()
        shape = feature.geometry()
        shape.convertToStraightSegment()
        if shape.get():
            shape.get().dropMValue()
            shape.get().dropZValue()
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
