"""Our tables as frames."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import geopandas
import numpy as np
import pandas as pd
from pyproj.exceptions import ProjError

from ...base.calendar import LAST_DATED_YEAR, NO_DATE, Calendar
from ...base.errors import ClimabrError
from ...base.i18n import tr
from ...jobs.ports import DEGREES, Shape
from ...tables.columns.common import Kind, Schema
from ...tables.columns.parameters import PARAMETERS
from ...tables.parameters import Parameters
from ...tables.point_rows import NOWHERE, Point
from ...tables.stations import Station

WGS84 = DEGREES
_PANDAS_1 = pd.__version__.startswith("1.")  # whose timestamps run from 1678 to 2261


def in_degrees(shapes: geopandas.GeoSeries, layer: str) -> geopandas.GeoSeries:
    """Shapes without a CRS are taken to be in degrees already."""
    try:
        return shapes.set_crs(WGS84) if shapes.crs is None else shapes.to_crs(WGS84)
    except ProjError:
        raise ClimabrError(
            tr("{layer} has a CRS that is not tied to the Earth. Set the right one.", layer=layer)
        ) from None


def parameters_frame(sites: Iterable[Parameters]) -> geopandas.GeoDataFrame:
    return stations_frame(PARAMETERS, ((site.to_row(), site.station) for site in sites))


def stations_frame(schema: Schema, rows: Iterable[tuple[Mapping[str, Any], Station]]) -> geopandas.GeoDataFrame:
    return points_frame(schema, ((row, station.point) for row, station in rows), WGS84)


def points_frame(
    schema: Schema, rows: Iterable[tuple[Mapping[str, Any], Point | None]], crs: Any
) -> geopandas.GeoDataFrame:
    pairs = list(rows)
    return with_shapes(rows_frame(schema, (row for row, _ in pairs)), [point for _, point in pairs], crs)


def with_shapes(frame: pd.DataFrame, shapes: Sequence[Shape], crs: Any) -> geopandas.GeoDataFrame:
    if any(isinstance(shape, bytes) for shape in shapes):
        return geopandas.GeoDataFrame(frame, geometry=geopandas.array.from_wkb(np.array(shapes, object)), crs=crs)
    points = geopandas.points_from_xy(*np.array([point or NOWHERE for point in shapes]).reshape(-1, 2).T)
    points[np.array([point is None for point in shapes], bool)] = None
    return geopandas.GeoDataFrame(frame, geometry=points, crs=crs)


def block_rows(block: Mapping[str, Any]) -> int:
    return len(next(cells for cells in block.values() if isinstance(cells, np.ndarray)))


def rows_frame(schema: Schema, rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    table = list(rows)
    return pd.DataFrame(
        {column.name: _typed(column.kind, [row.get(column.name) for row in table]) for column in schema}
    )


def blocks_frame(schema: Schema, blocks: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """From blocks of arrays. A value that is not an array goes in every row of its block."""
    lengths = list(map(block_rows, blocks))

    def cells(name: str, kind: Kind) -> np.ndarray:
        fill = None if kind == Kind.TEXT else np.nan
        parts = (block.get(name, fill) for block in blocks)
        return np.concatenate(
            [np.broadcast_to(np.asarray(p, object if kind == Kind.TEXT else None), n) for p, n in zip(parts, lengths)]
        )

    return pd.DataFrame({column.name: _typed(column.kind, cells(column.name, column.kind)) for column in schema})


def dated(dates: np.ndarray) -> np.ndarray:
    """Without the dates that a table cannot hold."""
    return np.where(dates < Calendar(LAST_DATED_YEAR + 1, 1).first_date, dates, NO_DATE)


def _typed(kind: Kind, cells: Any) -> Any:
    if kind == Kind.TEXT:
        return np.asarray(cells, dtype=object)
    if kind in (Kind.DATE, Kind.TIME):
        dates = dated(np.asarray(cells, dtype="datetime64[D]" if kind == Kind.DATE else "datetime64[m]"))
        beyond = (dates < np.datetime64("1678-01-01")) | (dates > np.datetime64("2261-12-31"))
        return dates.astype(object if _PANDAS_1 and beyond.any() else "datetime64[s]")
    numbers = np.asarray(cells, dtype=float)
    if kind == Kind.INTEGER:
        return pd.array(numbers, dtype="Int64") if np.isnan(numbers).any() else numbers.astype(np.int64)
    return numbers
