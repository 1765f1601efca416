"""Adds the rest of the weather to a daily table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..atlas.store import shipped
from ..atlas.weather_sites import WeatherSites
from ..base.arrays import DateArray
from ..base.dates import parse_dates
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, Silent, usable
from ..base.i18n import listed, tr
from ..base.settings import Neighbours
from ..daily.scenario import warming_at
from ..tables import columns
from ..tables.columns import Kind, Schema
from ..tables.table_days import Columns, DailyTable, dates_of, numbers_of
from ..weather.neighbours import rain_is_shared, wet_days_of
from ..weather.series import SeriesWeather
from .ports import Output, daily_sink
from .source import Source

_OURS = {column.name: column for column in (*columns.daily_schema(columns.DAILY_NAMES), *columns.RECORDS)}
_OWN_DATE = "date as it was"
_ADDED = [column.name for column in columns.WEATHER]
_TAKEN = {*_OURS, "fid", "geom"}


@dataclass(frozen=True)
class Settings:
    seed: int = 1
    neighbours: Neighbours = Neighbours.AS_THE_RAIN


def run(
    settings: Settings, parameters: Source, series: Source, change: Source | None, feedback: Feedback, *, output: Output
) -> None:
    kept, table = _whole_table(series)
    rows, sites = parameters.rows_of(table.stations), WeatherSites(shipped())
    warming = warming_at(list(rows), change.short_table(["month"]), feedback) if change else {}
    sink = daily_sink(output, (*kept, *columns.WEATHER), table.rows)
    together = settings.neighbours == Neighbours.TOGETHER or (
        settings.neighbours == Neighbours.AS_THE_RAIN
        and rain_is_shared(table, {station: row.station for station, row in rows.items()}, feedback)
    )
    replaced: set[str] = set()

    def prepare(station: str) -> tuple[str, SeriesWeather]:
        if station not in rows:
            raise ClimabrError(tr("{layer} has no row for it.", layer=parameters.name))
        site = sites.of(rows[station].station, rows[station].values)
        simulation = site.simulation(settings.seed, together, warming.get(station, 0))
        return station, SeriesWeather(simulation, wet_days_of(table, station, feedback, _numbers(kept)))

    for station, weather in usable(feedback.steps(table.stations), prepare, feedback):
        for cells in table.chunks(station):
            dates = dates_of(station, cells, Silent())
            replaced.update(name for name in _ADDED if name in cells and _has_value(cells[name]))
            sink.write(
                {
                    "station": station,
                    **dict(_as_they_were(kept, cells)),
                    "date": _own_dates(cells, dates),
                    **weather.on(dates),
                }
            )
    sites.report(feedback)
    if replaced:
        feedback.warn(
            tr("The table had its own {columns}. The output has generated ones.", columns=listed(sorted(replaced)))
        )


def _whole_table(series: Source) -> tuple[Schema, DailyTable]:
    """The columns that the output keeps, in their order, and the table with all of them."""
    needed = series.daily_columns(["rain_mm"], list(_OURS), series.own_names)
    names = {title: name for name, title in needed.items()}
    own = [column for column in series.own_columns() if column.name in names or column.name.lower() not in _TAKEN]
    kept = tuple(_OURS[names[column.name]] if column.name in names else column for column in own)
    read = {**needed, **{column.name: column.name for column in own if column.name not in names}}
    if "date" in read and "year" in series.daily_columns([], [], series.own_names):
        # It is empty after 9999, so the parts give the day.
        read[_OWN_DATE] = read.pop("date")
    return tuple(column for column in kept if column.name not in _ADDED), series.long_table(read)


def _own_dates(cells: Columns, dates: DateArray) -> DateArray:
    if (own := cells.get(_OWN_DATE)) is None or own.dtype == float:
        return dates
    own = own.astype("datetime64[D]") if own.dtype.kind == "M" else parse_dates(own, Silent().warn)
    return np.where(np.isnat(own), dates, own)


def _numbers(schema: Schema) -> list[str]:
    return [column.name for column in schema if column.kind in (Kind.REAL, Kind.INTEGER)]


def _has_value(cells: np.ndarray) -> bool:
    return any(cell not in (None, "") for cell in cells) if cells.dtype == object else not np.isnan(cells).all()


def _as_they_were(schema: Schema, cells: Columns) -> Iterator[tuple[str, np.ndarray]]:
    for column in (column for column in schema if column.name not in ("station", "date")):
        own = cells[column.name]
        if column.kind != Kind.TEXT:
            yield column.name, numbers_of(cells, column.name)
        else:
            yield column.name, np.array([None if cell is None or cell != cell else str(cell) for cell in own], object)
