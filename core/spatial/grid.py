"""Where a map's cells lie: squares on the ground, in a projection that suits the region."""

from __future__ import annotations

import math

from ..errors import ClimabrError
from ..i18n import tr
from ..settings import MAX_MAP_CELLS

_WIDEST_UTM_DEGREES = 10  # up to here, UTM's scale is true within 1%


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
