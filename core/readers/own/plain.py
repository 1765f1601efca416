"""A plain table with a row for each day, or for each step: station, date (or time) and rain in mm."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ...base.arrays import FloatArray, IntArray
from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import listed, tr
from ...tables import titles
from ...tables.readings import RAW, Readings, rows_by_station
from ...tables.record import flags_from_names
from ...tables.titles import column_key
from ..text.rows import find_header
from ..text.sources import Source
from ..text.table import TextTable, has_column, missing_column, read_table
from ..timed_readings import Clock, TimedReadings, step_lengths
from .dates import RowDates, row_dates, side_by_side
from .stations import described, station_ids

_LEAST_LENGTHS = 0.9
_MANY_DAYS = 30
_NO_QUANTITY = titles.STATION + titles.NAME + titles.DATE + titles.CLOCK + titles.YEAR + titles.MONTH + titles.FLAG


def _rain_titles(keys: list[str]) -> Sequence[str]:
    """P comes last, since it may also be the pressure."""
    return (*titles.RAIN, *filter(titles.LIKE_RAIN.fullmatch, keys), *titles.SHORT_RAIN)


def _is_header(keys: list[str]) -> bool:
    return has_column(keys, titles.DATE) and has_column(keys, (*_rain_titles(keys), *titles.EVAPORATION, *titles.FLOW))


def read(source: Source, feedback: Feedback) -> Sequence[Readings | TimedReadings] | None:
    table = read_table(source, _is_header, feedback)
    if table is None:
        _name_missing_column(source)
        return None
    when = row_dates(table)
    values, stamps, undated = _quantities(table), when.stamps, np.isnat(when.dates)
    flag = table.column(titles.FLAG)
    flags = np.zeros(len(stamps), np.uint8) if flag is None else flags_from_names(table.texts(flag))
    if (minutes := _given_lengths(table, when)) is not None:
        table.leave_out(~(minutes >= 1) & ~undated, table.required(titles.MINUTES))
        undated |= ~(minutes >= 1)

    found: list[Readings | TimedReadings] = []
    clock = Clock.UTC_AS_CHOSEN if when.in_utc else Clock.AS_CHOSEN
    untimed = np.zeros(len(stamps), bool)
    for name, rows in rows_by_station(station_ids(table, source, stamps, undated)):
        station, dates, timed = described(table, name, rows), when.dates[rows], rows[~np.isnan(stamps[rows])]
        days = len(np.unique(dates))
        if minutes is not None or len(np.unique(np.rint(stamps[timed]))) > 1.5 * days:
            untimed[rows] = np.isnan(stamps[rows])
            rain_mm = values["rain_mm"][timed] if "rain_mm" in values else np.full(len(timed), np.nan)
            moments = np.rint(stamps[timed]).astype(np.int64)
            steps = _steps(table, name, moments, rain_mm) if minutes is None else np.rint(minutes[timed])
            found.append(TimedReadings(station, moments, steps.astype(np.int64), rain_mm, clock))
        elif len(rows) > 2 * days:
            raise ClimabrError(
                tr("it has several rows a day for {station}, and no time of day. Add one.", station=name)
            )
        else:
            levels = np.full(len(rows), RAW, np.uint8)
            found += [Readings(station, dates, cells[rows], flags[rows], levels, of) for of, cells in values.items()]
    table.leave_out(untimed, when.columns[-1])
    return found


def _given_lengths(table: TextTable, when: RowDates) -> FloatArray | None:
    """The "minutes" column, unless it holds those of the hour, or those for which it rained."""
    column = table.column(titles.MINUTES)
    if column is None or column in when.columns:
        return None
    minutes = table.numbers(column)
    return minutes if np.mean(minutes >= 1) >= _LEAST_LENGTHS else None


def _steps(table: TextTable, station: str, moments: IntArray, rain_mm: FloatArray) -> IntArray:
    """Each row's minutes. Rain at a change of step becomes missing, since its length is unknown."""
    steps, unsure = step_lengths(moments)
    if unsure.any():
        rain_mm[unsure & (rain_mm > 0)] = np.nan
        table.warn(
            tr(
                "{station} changes its step ({steps} minutes), first at {time}. Each stretch keeps its own.",
                station=station,
                steps=listed([str(step) for step in np.unique(steps)]),
                time=moments[unsure].min().astype("datetime64[m]"),
            )
        )
    return steps


def _quantities(table: TextTable) -> dict[str, FloatArray]:
    names = {"rain_mm": _rain_titles(table.keys), "evap_mm": titles.EVAPORATION, "flow_m3s": titles.FLOW}
    columns = {name: column for name in names if (column := table.column(names[name])) is not None}
    others = [key for column, key in enumerate(table.keys) if key and column not in columns.values()]
    values = {name: table.numbers(column) for name, column in columns.items()}
    if "rain_mm" in columns:
        _check_rain(table, columns["rain_mm"], values["rain_mm"], others)
    elif set(others) - set(_NO_QUANTITY):
        table.warn(tr('no column was read as rain. If one is, call it "rain_mm".'))
    return values


def _check_rain(table: TextTable, rain: int, rain_mm: FloatArray, others: list[str]) -> None:
    """Tells of signs that the column is not the rain, or not all of it. `others` are the other columns' keys."""
    has_rival = any(key.startswith(titles.OF_RAIN) for key in others)
    if has_rival and any(re.fullmatch(r"(data|date)\d+", key) for key in others):
        raise side_by_side()
    if has_rival or table.keys[rain] not in titles.RAIN:
        table.warn(tr('"{title}" was read as the rain of each row, in mm.', title=table.titles[rain]))
    if _has_decimals_beside(table, rain):
        table.warn(
            tr(
                '"{title}" may hold the decimals of the rain. If so, save the file with semicolons.',
                title=table.titles[rain + 1],
            )
        )
    if np.isin(rain_mm, (0, 1)).all() and rain_mm.sum() > _MANY_DAYS:
        table.warn(tr('"{title}" holds only 0 and 1. Is it the rain in mm?', title=table.titles[rain]))


def _has_decimals_beside(table: TextTable, rain: int) -> bool:
    """Between commas, 12,5 fills two columns."""
    if table.separator != "," or rain + 1 == len(table.titles) or table.keys[rain + 1] in titles.FLAG:
        return False
    whole = not any("." in cell or "," in cell for cell in table.cells[:2000, rain])
    return whole and len(set(table.cells[:2000, rain + 1]) & set("123456789")) >= 5


def _name_missing_column(source: Source) -> None:
    def is_header(keys: list[str]) -> bool:
        return has_column(keys, titles.STATION) and has_column(keys, (*titles.DATE, *_rain_titles(keys)))

    if header := find_header(source, is_header):
        raise missing_column("rain_mm" if has_column(list(map(column_key, header.titles)), titles.DATE) else "date")
