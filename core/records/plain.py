"""A plain table with a row for each day: station, date (or year, month and day) and rain in mm."""

from __future__ import annotations

import numpy as np

from ..arrays import DateArray
from ..calendar import to_dates
from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import tr
from ..stations import Station
from . import titles
from .readings import RAW, Readings, rows_by_station
from .record import flags_from_names
from .sources import Source
from .text_table import TextTable, column_key, find_column, find_header, missing_column, read_table


def _has(keys: list[str], names: tuple[str, ...]) -> bool:
    return find_column(keys, names) is not None


def _is_header(keys: list[str]) -> bool:
    return _has(keys, titles.DATE) and _has(keys, titles.RAIN)


def read(source: Source, feedback: Feedback) -> list[Readings] | None:
    table = read_table(source, _is_header, feedback)
    if table is None:
        _name_missing_column(source)
        return None
    dates = _dates(table)
    rain_mm = table.numbers(table.required(titles.RAIN))

    if (station := table.column(titles.STATION)) is None:
        station = table.column(titles.NAME)
    if station is None:
        ids = np.full(len(dates), source.stem, dtype=object)
        table.warn(tr('it has no "station" column, so its station is called {name}.', name=source.stem))
    else:
        ids = table.texts(station)
        table.leave_out((ids == "") & ~np.isnat(dates), station)
    ids[np.isnat(dates)] = ""

    flag = table.column(titles.FLAG)
    flags = np.zeros(len(dates), np.uint8) if flag is None else flags_from_names(table.texts(flag))
    found = []
    for name, rows in rows_by_station(ids):
        if len(rows) > 2 * len(np.unique(dates[rows])):
            raise ClimabrError(
                tr("it has several rows a day for {station}. Give one row of total rain a day.", station=name)
            )
        levels = np.full(len(rows), RAW, np.uint8)
        found.append(Readings(Station(name), dates[rows], rain_mm[rows], flags[rows], levels))
    return found


def _dates(table: TextTable) -> DateArray:
    parts = [table.column(names) for names in (titles.YEAR, titles.MONTH, titles.DAY)]
    columns = [column for column in parts if column is not None]
    if len(columns) == 3:
        column, dates = columns[2], to_dates(*table.numbers(columns).T)
    else:
        column = table.required(titles.DATE)
        dates = table.dates(column)
    table.leave_out(np.isnat(dates), column)
    return dates


def _name_missing_column(source: Source) -> None:
    header = find_header(source, lambda keys: _has(keys, titles.STATION) and _has(keys, titles.DATE + titles.RAIN))
    if header:
        has_date = _has([column_key(title) for title in header[2]], titles.DATE)
        raise missing_column("rain_mm" if has_date else "date")
