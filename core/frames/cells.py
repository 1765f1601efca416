"""A map's cells as sites. They are those of the plugin's map of the same area."""

from __future__ import annotations

from collections.abc import Sequence

import geopandas
import numpy as np
from shapely.geometry import box
from shapely.ops import unary_union
from shapely.prepared import prep

from ..errors import ClimabrError
from ..i18n import tr
from ..spatial.geometry import lon_lat
from ..spatial.grid import covering, projection
from ..stations import Station
from .building import WGS84, in_degrees


def cells_of(area: geopandas.GeoDataFrame | None, gauges: Sequence[Station], cell_km: float) -> list[Station]:
    """The centre of each cell that touches the area; without one, of each in the gauges' rectangle."""
    shapes = geopandas.GeoSeries.from_xy(*lon_lat(gauges), crs=WGS84) if area is None else _polygons(area)
    west, south, east, north = shapes.total_bounds
    shapes = shapes.to_crs(projection(west, east, south, north))
    west, south, east, north = shapes.total_bounds
    (left, size, _, top, _, _), shape = covering(west, east, south, north, cell_km)
    row, column = np.indices(shape).reshape(2, -1)
    x, y = left + (column + 0.5) * size, top - (row + 0.5) * size
    kept = np.ones(len(x), bool)
    if area is not None:
        outline, half = prep(unary_union(list(shapes.make_valid()))), size / 2
        kept[:] = [outline.intersects(box(e - half, n - half, e + half, n + half)) for e, n in zip(x, y)]
    centres, digits = geopandas.GeoSeries.from_xy(x[kept], y[kept], crs=shapes.crs).to_crs(WGS84), len(str(max(shape)))
    return [
        Station(f"r{r:0{digits}}c{c:0{digits}}", None, lon, lat)
        for r, c, lon, lat in zip(row[kept], column[kept], centres.x, centres.y)
    ]


def _polygons(area: geopandas.GeoDataFrame) -> geopandas.GeoSeries:
    if not isinstance(area, geopandas.GeoDataFrame) or not area.geom_type.isin(["Polygon", "MultiPolygon"]).any():
        raise ClimabrError(tr("{layer} has no polygon.", layer="--area"))
    shapes = area.geometry[area.geom_type.isin(["Polygon", "MultiPolygon"])]
    shapes = in_degrees(shapes, "--area")
    if not (np.abs(shapes.total_bounds) <= [180, 90, 180, 90]).all():
        raise ClimabrError(tr("{layer} lies outside its own CRS. Set the right one.", layer="--area"))
    return shapes
