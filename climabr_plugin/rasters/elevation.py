"""An elevation model of any CRS and resolution, averaged to the grid that `core` works on."""

from __future__ import annotations

import math
from dataclasses import dataclass
from html import escape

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
_LOWEST_LAND_M, _HIGHEST_LAND_M = -450, 9000  # anything else is no-data, declared or not
_VOID = -500


@dataclass(frozen=True)
class ElevationFile:
    """An elevation layer, in a form that a worker thread may read."""

    name: str
    source: str
    crs: str  # empty if it has none, and is in degrees
    voids: tuple[tuple[float, float], ...] = ()  # the ranges of no-data in the layer's properties
    uses_own_void: bool = True  # the no-data value that the file declares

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
        provider, crs = (
            layer.dataProvider(),
            layer.crs().toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL),
        )
        voids = tuple((void.min(), void.max()) for void in provider.userNoDataValues(1))
        return cls(layer.name(), layer.source(), crs, voids, provider.useSourceNoDataValue(1))


def _land_table(voids: tuple[tuple[float, float], ...]) -> str:
    """GDAL's look-up table that keeps a height of land and gives _VOID for any other. NaN leaves a range open."""
    ranges = [(float(np.fmax(low, -math.inf)), float(np.fmin(high, math.inf))) for low, high in voids]
    points, start = [], float(_LOWEST_LAND_M)
    for low, high in sorted([*ranges, (_HIGHEST_LAND_M, math.inf)]):
        if (end := low - 1e-3) > start:  # a millimetre allows for values stored in 32 bits
            points += [
                f"{start - 1e-9!r}:{_VOID}",
                f"{start!r}:{start!r}",
                f"{end!r}:{end!r}",
                f"{end + 1e-9!r}:{_VOID}",
            ]
        start = max(start, high + 1e-3)
    return ",".join(points) or f"0:{_VOID}"


def _land(dem: ElevationFile) -> gdal.Dataset:
    """The first band in metres, with every void marked before any cells are averaged."""
    file = gdal.Open(dem.source)
    band = file.GetRasterBand(1)
    scale, offset, own_void = band.GetScale() or 1, band.GetOffset() or 0, band.GetNoDataValue()
    mask = f"<NODATA>{own_void!r}</NODATA>" if own_void is not None and dem.uses_own_void else ""
    if band.GetMaskFlags() & gdal.GMF_PER_DATASET:
        mask = "<UseMaskBand>true</UseMaskBand>"
    land = gdal.GetDriverByName("VRT").Create("", file.RasterXSize, file.RasterYSize, 1, gdal.GDT_Float64)
    land.SetGeoTransform(file.GetGeoTransform())
    land.GetRasterBand(1).SetNoDataValue(_VOID)
    source = (
        f"<ComplexSource><SourceFilename>{escape(dem.source, quote=False)}</SourceFilename><SourceBand>1</SourceBand>"
        f"{mask}<ScaleOffset>{offset}</ScaleOffset><ScaleRatio>{scale}</ScaleRatio>"
        f"<LUT>{_land_table(dem.voids)}</LUT></ComplexSource>"
    )
    land.GetRasterBand(1).SetMetadataItem("source_0", source, "new_vrt_sources")
    return land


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
                _land(dem),
                options=["-ovr", "NONE"],  # overviews may have averaged the voids in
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
    return Terrain(elevation.copy(), west, south, east, north)
