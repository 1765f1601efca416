"""Polygons over `samples.sloping_network`."""

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
)

WEST_HALF = "POLYGON ((-43.9 -22.9, -43.5 -22.9, -43.5 -22.1, -43.9 -22.1, -43.9 -22.9))"
BOW_TIE = "POLYGON ((-43.4 -22.9, -43.1 -22.1, -43.1 -22.9, -43.4 -22.1, -43.4 -22.9))"


def moved(geometry, crs):
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    geometry.transform(QgsCoordinateTransform(degrees, crs, QgsProject.instance()))
    return geometry


def polygons(crs="EPSG:31983", **shapes):
    layer = QgsVectorLayer(f"Polygon?crs={crs}&field=basin:string", "basins", "memory")
    for name, wkt in shapes.items():
        feature = QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(moved(QgsGeometry.fromWkt(wkt), layer.crs()))
        layer.dataProvider().addFeature(feature)
    return layer
