"""A map's cells as sites."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import geopandas
from pyproj import Transformer

from ...base.arrays import FloatArray
from ...base.feedback import Feedback
from ...spatial.grid import make_grid
from ...tables.stations import Station
from .points import PointFrame


def reproject(x: FloatArray, y: FloatArray, source: str, target: str) -> tuple[FloatArray, FloatArray]:
    return _transformer(source, target).transform(x, y)


@lru_cache(maxsize=8)
def _transformer(source: str, target: str) -> Transformer:
    return Transformer.from_crs(source, target, always_xy=True)


def cells_of(area: geopandas.GeoDataFrame | None, gauges: Sequence[Station], cell_km: float) -> list[Station]:
    """The centre of each cell that touches the area; without one, of each in the gauges' rectangle."""
    shapes = [] if area is None else [shape for _, shape in PointFrame(area, "--area", Feedback()).polygons(None)]
    grid = make_grid(shapes, gauges, cell_km, reproject)
    lon, lat = grid.centres(reproject)
    return [Station(name, None, x, y) for name, x, y in zip(grid.names(), lon.tolist(), lat.tolist())]
