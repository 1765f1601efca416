"""The cells of a map: those of its grid that touch the area."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.arrays import BoolArray, FloatArray
from ...core.spatial.grid import covering, projection
from ...core.stations import Station
from ..tables.ogr_errors import raising_ogr_errors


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
        reference = _reference(projection(*shapes.GetEnvelope()))
        shapes.Transform(osr.CoordinateTransformation(_reference("EPSG:4326"), reference))
        left, right, bottom, top = shapes.GetEnvelope()
        transform, shape = covering(left, right, bottom, top, cell_km)
        grid = Grid(reference, transform, np.ones(shape, bool))
        if area:
            grid.inside[:] = _touched(grid, shapes)
    return grid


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
