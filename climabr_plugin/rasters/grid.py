"""The cells of a map: squares on the ground, in a projection that suits the region."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import BoolArray, FloatArray
from ...core.spatial.mapping import grid_shape
from ...core.stations import Station
from ..tables.ogr_errors import raising_ogr_errors

_WIDEST_UTM_DEGREES = 10  # up to here, UTM's scale is true within 1%


def _reference(definition: str) -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.SetFromUserInput(definition)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


@dataclass(frozen=True)
class Grid:
    reference: osr.SpatialReference
    transform: tuple[float, ...]  # as GDAL has it, in metres
    inside: BoolArray  # rows × columns

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return QgsCoordinateReferenceSystem.fromWkt(self.reference.ExportToWkt())

    def centres(self) -> tuple[FloatArray, FloatArray]:
        """The longitude and latitude of each cell that is inside."""
        left, size, _, top, _, _ = self.transform
        row, column = np.nonzero(self.inside)
        points = np.column_stack([left + (column + 0.5) * size, top - (row + 0.5) * size])
        to_degrees = osr.CoordinateTransformation(self.reference, _reference("EPSG:4326"))
        lon, lat, *_ = np.array(to_degrees.TransformPoints(points.tolist())).T
        return lon, lat

    def dataset(self, driver: str, path: str, bands: int, kind: int, options: Sequence[str] = ()) -> gdal.Dataset:
        rows, columns = self.inside.shape
        dataset = gdal.GetDriverByName(driver).Create(path, columns, rows, bands, kind, list(options))
        dataset.SetGeoTransform(self.transform)
        dataset.SetSpatialRef(self.reference)
        return dataset


def make_grid(area: Sequence[QgsGeometry], gauges: Sequence[Station], cell_km: float) -> Grid:
    """Every cell that touches the area (in degrees); without one, the gauges' rectangle."""
    with raising_ogr_errors():
        shapes = ogr.Geometry(ogr.wkbGeometryCollection)
        for polygon in area:
            shapes.AddGeometry(ogr.CreateGeometryFromWkb(bytes(polygon.asWkb())))
        for gauge in () if area else gauges:
            shapes.AddGeometry(ogr.CreateGeometryFromWkt(f"POINT ({gauge.lon!r} {gauge.lat!r})"))
        reference = _projection(*shapes.GetEnvelope())
        shapes.Transform(osr.CoordinateTransformation(_reference("EPSG:4326"), reference))
        left, right, bottom, top = shapes.GetEnvelope()
        rows, columns = grid_shape((right - left) / 1000, (top - bottom) / 1000, cell_km)
        size = cell_km * 1000
        transform = ((left + right - columns * size) / 2, size, 0, (bottom + top + rows * size) / 2, 0, -size)
        grid = Grid(reference, transform, np.ones((rows, columns), bool))
        if area:
            grid.inside[:] = _touched(grid, shapes)
    return grid


def _projection(west: float, east: float, south: float, north: float) -> osr.SpatialReference:
    lon, lat = (west + east) / 2, (south + north) / 2
    if east - west <= _WIDEST_UTM_DEGREES:
        return _reference(f"EPSG:{(32701 if lat < 0 else 32601) + int((lon + 180) // 6) % 60}")
    return _reference(f"+proj=laea +lon_0={lon:.0f} +lat_0={lat:.0f} +datum=WGS84 +units=m")


def scratch_vectors() -> ogr.DataSource:
    return (ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")).CreateDataSource("")


def _touched(grid: Grid, shapes: ogr.Geometry) -> BoolArray:
    vectors = scratch_vectors()
    layer = vectors.CreateLayer("area", grid.reference)
    for shape in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        layer.CreateFeature(feature)
    mask = grid.dataset("MEM", "", 1, gdal.GDT_Byte)
    gdal.RasterizeLayer(mask, [1], layer, burn_values=[1], options=["ALL_TOUCHED=TRUE"])
    return np.frombuffer(mask.ReadRaster(), np.uint8).reshape(grid.inside.shape) > 0
