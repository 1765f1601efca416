"""A plain table with a row for each day, or for each step: station, date (or time) and rain in mm."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import BoolArray, FloatArray, ObjectArray
from ..calendar import to_dates
from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import tr
from ..stations import Station
from . import titles
from .intervals import DAY
from .readings import RAW, Readings, rows_by_station
from .record import flags_from_names
from .sources import Source
from .text_table import TextTable, column_key, find_column, find_header, missing_column, read_table
from .timed_readings import Clock, TimedReadings, usual_step
from .times import minutes_since_1970, parse_clocks


def _has(keys: list[str], names: tuple[str, ...]) -> bool:
    return find_column(keys, names) is not None


def _is_header(keys: list[str]) -> bool:
    return _has(keys, titles.DATE) and _has(keys, titles.RAIN + titles.EVAPORATION + titles.FLOW)


def read(source: Source, feedback: Feedback) -> Sequence[Readings | TimedReadings] | None:
    table = read_table(source, _is_header, feedback)
    if table is None:
        _name_missing_column(source)
        return None
    stamps = _stamps(table)
    quantities = {"rain_mm": titles.RAIN, "evap_mm": titles.EVAPORATION, "flow_m3s": titles.FLOW}
    values = {
        name: table.numbers(table.required(names)) for name, names in quantities.items() if _has(table.keys, names)
    }
    rain_mm = values.get("rain_mm", np.full(len(stamps), np.nan))
    flag, length = table.column(titles.FLAG), table.column(titles.MINUTES)
    flags = np.zeros(len(stamps), np.uint8) if flag is None else flags_from_names(table.texts(flag))
    minutes = None if length is None else table.numbers(length)
    undated = np.isnan(stamps)
    if minutes is not None and length is not None:
        table.leave_out(~(minutes >= 1) & ~undated, length)
        undated |= ~(minutes >= 1)

    found: list[Readings | TimedReadings] = []
    for name, rows in rows_by_station(station_ids(table, source, undated)):
        moments = np.rint(stamps[rows]).astype(np.int64)
        days = moments // DAY
        if minutes is not None:  # our own interval table
            found.append(
                TimedReadings(
                    Station(name), moments, np.rint(minutes[rows]).astype(np.int64), rain_mm[rows], Clock.LOCAL_START
                )
            )
        elif len(np.unique(moments)) > 1.5 * len(np.unique(days)):
            found.append(
                TimedReadings(
                    Station(name), moments, np.full(len(rows), usual_step(stamps[rows])), rain_mm[rows], Clock.AS_CHOSEN
                )
            )
        elif len(rows) > 2 * len(np.unique(days)):
            raise ClimabrError(
                tr("it has several rows a day for {station}, and no time of day. Add one.", station=name)
            )
        else:
            levels = np.full(len(rows), RAW, np.uint8)
            dates = days.astype("datetime64[D]")
            found += [
                Readings(Station(name), dates, cells[rows], flags[rows], levels, of) for of, cells in values.items()
            ]
    return found


def station_ids(table: TextTable, source: Source, left_out: BoolArray) -> ObjectArray:
    if (station := table.column(titles.STATION + titles.NAME)) is None:
        ids = np.full(len(left_out), source.stem, dtype=object)
        table.warn(tr('it has no "station" column, so its station is called {name}.', name=source.stem))
    else:
        ids = table.ids(station)
        table.leave_out((ids == "") & ~left_out, station)
    ids[left_out] = ""
    return ids


def _stamps(table: TextTable) -> FloatArray:
    """Each row's moment in minutes since 1970: midnight, if it has no time of day."""
    parts = [column for names in (titles.YEAR, titles.MONTH, titles.DAY) if (column := table.column(names)) is not None]
    column = parts[2] if len(parts) == 3 else table.required(titles.DATE)
    clock = table.column(name for name in titles.CLOCK if name != table.keys[column])
    if len(parts) < 3 and clock is None and any(":" in cell for cell in table.cells[:50, column]):
        stamps = table.moments(column)
    else:
        dates = to_dates(*table.numbers(parts).T) if len(parts) == 3 else table.dates(column)
        clocks = np.zeros(len(dates)) if clock is None else parse_clocks(table.texts(clock))
        if clock is not None:
            table.leave_out(np.isnan(clocks) & ~np.isnat(dates), clock)
        table.leave_out(np.isnat(dates), column)
        return minutes_since_1970(dates, clocks)
    table.leave_out(np.isnan(stamps), column)
    return stamps


def _name_missing_column(source: Source) -> None:
    header = find_header(source, lambda keys: _has(keys, titles.STATION) and _has(keys, titles.DATE + titles.RAIN))
    if header:
        has_date = _has([column_key(title) for title in header[2]], titles.DATE)
        raise missing_column("rain_mm" if has_date else "date")
