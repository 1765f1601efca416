"""Where a map's cells lie: squares on the ground, in a projection that suits the region."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import BoolArray, FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..base.settings import MAX_MAP_CELLS
from ..tables.geometry import lon_lat
from ..tables.stations import Station

_WIDEST_UTM_DEGREES = 10  # up to here, UTM's scale is true within 1%


DEGREES = "EPSG:4326"
NO_DATA = -9999.0  # in a GeoTIFF
# Takes x, y, their CRS and another, and gives x and y in that. Each front has PROJ through its own library.
Reproject = Callable[[FloatArray, FloatArray, str, str], tuple[FloatArray, FloatArray]]


@dataclass(frozen=True)
class Grid:
    crs: str
    transform: tuple[float, ...]  # as GDAL has it, in metres
    inside: BoolArray  # rows × columns

    def points(self) -> tuple[FloatArray, FloatArray]:
        """The x and y of the centre of each cell that is inside."""
        (left, size, _, top, _, _), (row, column) = self.transform, np.nonzero(self.inside)
        return left + (column + 0.5) * size, top - (row + 0.5) * size

    def centres(self, reproject: Reproject) -> tuple[FloatArray, FloatArray]:
        """Their longitude and latitude."""
        return reproject(*self.points(), self.crs, DEGREES)

    def names(self) -> list[str]:
        """Of the same cells, by row and column."""
        digits = len(str(max(self.inside.shape)))
        return [f"r{row:0{digits}}c{column:0{digits}}" for row, column in np.argwhere(self.inside).tolist()]

    def picture(self, values: FloatArray) -> FloatArray:
        """Their values as rows × columns, with NaN outside."""
        picture = np.full(self.inside.shape, np.nan)
        picture[self.inside] = values
        return picture


def make_grid(area: Sequence[bytes], gauges: Sequence[Station], cell_km: float, reproject: Reproject) -> Grid:
    """Every cell that touches the area (well-known binary, in degrees); without one, the gauges' rectangle."""
    if area:
        return _grid_over(area, cell_km, reproject)
    lon, lat = lon_lat(gauges)
    x, y = reproject(lon, lat, DEGREES, crs := projection(lon.min(), lon.max(), lat.min(), lat.max()))
    transform, shape = covering(x.min(), x.max(), y.min(), y.max(), cell_km)
    return Grid(crs, transform, np.ones(shape, bool))


def _grid_over(area: Sequence[bytes], cell_km: float, reproject: Reproject) -> Grid:
    from shapely import wkb  # a QGIS without it can still map the gauges' rectangle

    from .shapes import moved, touched_cells

    def extent() -> list[float]:
        west, south, east, north = np.array([shape.bounds for shape in shapes]).T
        return [west.min(), east.max(), south.min(), north.max()]

    shapes = list(map(wkb.loads, area))
    crs = projection(*extent())
    shapes = [moved(lambda x, y: reproject(np.asarray(x), np.asarray(y), DEGREES, crs), shape) for shape in shapes]
    left, right, bottom, top = extent()
    transform, size = covering(left, right, bottom, top, cell_km)
    return Grid(crs, transform, touched_cells(shapes, transform, *size))


def projection(west: float, east: float, south: float, north: float) -> str:
    """For a rectangle in degrees, as PROJ takes it."""
    lon, lat = (west + east) / 2, (south + north) / 2
    if east - west <= _WIDEST_UTM_DEGREES:
        return f"EPSG:{(32701 if lat < 0 else 32601) + int((lon + 180) // 6) % 60}"
    return f"+proj=laea +lon_0={lon:.0f} +lat_0={lat:.0f} +datum=WGS84 +units=m"


def covering(
    left: float, right: float, bottom: float, top: float, cell_km: float
) -> tuple[tuple[float, ...], tuple[int, int]]:
    """The grid centred on a rectangle in metres: its transform, as GDAL has it, and its rows and columns."""
    rows, columns = grid_shape((right - left) / 1000, (top - bottom) / 1000, cell_km)
    size = cell_km * 1000
    return ((left + right - columns * size) / 2, size, 0, (bottom + top + rows * size) / 2, 0, -size), (rows, columns)


def grid_shape(width_km: float, height_km: float, cell_km: float) -> tuple[int, int]:
    """The rows and columns that cover a rectangle. Too many are refused, with a cell size that would do."""

    def shape(size_km: float) -> tuple[int, int]:
        return math.floor(height_km / size_km) + 1, math.floor(width_km / size_km) + 1

    if math.prod(shape(cell_km)) <= MAX_MAP_CELLS:
        return shape(cell_km)
    hundredths = math.ceil(100 * math.sqrt(width_km * height_km / MAX_MAP_CELLS)) or 1
    while math.prod(shape(hundredths / 100)) > MAX_MAP_CELLS:
        hundredths += 1
    raise ClimabrError(
        tr(
            "Cells of {size:g} km would make a grid of {cells} cells, and the limit is {limit}. "
            "Use cells of {enough:g} km or more, or a smaller area.",
            size=cell_km,
            cells=math.prod(shape(cell_km)),
            limit=MAX_MAP_CELLS,
            enough=hundredths / 100,
        )
    )
