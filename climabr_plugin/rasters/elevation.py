"""An elevation model of any CRS and resolution, averaged to the grid that `core` works on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRectangle

from ...core.arrays import FloatArray
from ...core.errors import ClimabrError
from ...core.feedback import Feedback
from ...core.i18n import tr
from ...core.spatial.geometry import KM_PER_DEGREE
from ...core.spatial.terrain import CELL_KM, MARGIN_KM, Terrain
from ..tables.ogr_errors import raising_ogr_errors

_MOST_CELLS_A_SIDE = 2000
_LOWEST_LAND_M, _HIGHEST_LAND_M = -450, 9000


@dataclass(frozen=True)
class ElevationFile:
    """An elevation layer, in a form that a worker thread may read."""

    name: str
    source: str
    crs: str  # empty if it has none, and is in degrees

    @classmethod
    def of(cls, layer: QgsRasterLayer) -> ElevationFile:
        if layer.providerType() != "gdal":
            raise ClimabrError(tr("{layer} is not a raster file. Export it as a GeoTIFF.", layer=layer.name()))
        if not layer.crs().isValid() and not QgsRectangle(-181, -91, 181, 91).contains(layer.extent()):
            raise ClimabrError(
                tr(
                    "{layer} has no CRS, and its coordinates are not degrees. Set its CRS in the layer's properties.",
                    layer=layer.name(),
                )
            )
        return cls(
            layer.name(), layer.source(), layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL)
        )


def read_terrain(dem: ElevationFile, lon: FloatArray, lat: FloatArray, feedback: Feedback) -> Terrain:
    """The terrain around these points."""
    if not dem.crs:
        feedback.warn(tr("{layer} has no CRS, so it is taken to be in degrees (WGS 84).", layer=dem.name))
    # Cells sit on a fixed lattice, so that a site's terrain does not depend on which other sites are asked for.
    margin = MARGIN_KM / KM_PER_DEGREE / max(math.cos(math.radians(np.abs(lat).max())), 0.2)
    step = CELL_KM / KM_PER_DEGREE
    step *= math.ceil((max(np.ptp(lon), np.ptp(lat)) + 2 * margin) / step / _MOST_CELLS_A_SIDE)
    west, south = (step * math.floor((values.min() - margin) / step) for values in (lon, lat))
    east, north = (step * math.ceil((values.max() + margin) / step) for values in (lon, lat))
    try:
        with raising_ogr_errors():
            grid = gdal.Warp(
                "",
                dem.source,
                format="MEM",
                srcSRS=dem.crs or "EPSG:4326",
                dstSRS="EPSG:4326",
                outputBounds=(west, south, east, north),
                xRes=step,
                yRes=step,
                resampleAlg="average",
                outputType=gdal.GDT_Float64,
                dstNodata=math.nan,
                callback=lambda *_: not feedback.stopped(),
            )
            elevation = np.frombuffer(grid.GetRasterBand(1).ReadRaster()).reshape(grid.RasterYSize, grid.RasterXSize)
    except OSError as error:
        feedback.check()
        raise ClimabrError(tr("{layer} cannot be read: {cause}", layer=dem.name, cause=error)) from None
    # Anything else is a no-data value that the file does not declare.
    possible = (elevation > _LOWEST_LAND_M) & (elevation < _HIGHEST_LAND_M)
    return Terrain(np.where(possible, elevation, np.nan), west, south, east, north)
