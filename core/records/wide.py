"""Users' own wide tables: a column for each station, or a row for each month."""

from __future__ import annotations

import re

import numpy as np

from ..calendar import to_dates
from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import listed, tr
from ..stations import Station, station_id
from . import titles
from .dates import month_number
from .month_rows import readings_of_months
from .plain import station_ids
from .readings import RAW, Readings
from .sources import Source
from .text_table import find_column, read_table

# Titles alone cannot tell a gauge from a thermometer, but rain has dry days.
_LEAST_DRY_SHARE = 0.1
_NOT_A_GAUGE = re.compile(r"(media|mean|total|soma|sum|max|min|insol|vento|wind|neb|evap|vazao|flow|temp|tm[aei]).*")


def _day_columns(keys: list[str]) -> list[int]:
    found = [
        find_column(keys, [f"{word}{day:0{width}}" for word in ("", "d", "dia", "day") for width in (1, 2)])
        for day in range(1, 32)
    ]
    return [] if None in found else [column for column in found if column is not None]


def read_month_rows(source: Source, feedback: Feedback) -> list[Readings] | None:
    def is_header(keys: list[str]) -> bool:
        return all(find_column(keys, names) is not None for names in (titles.YEAR, titles.MONTH)) and bool(
            _day_columns(keys)
        )

    if not (table := read_table(source, is_header, feedback)):
        return None
    year, month = table.required(titles.YEAR), table.required(titles.MONTH)
    numbers = [month_number(text) for text in table.texts(month)]
    months = to_dates(
        table.numbers(year), np.array(numbers, float) if any(numbers) else table.numbers(month), np.ones(len(numbers))
    )
    table.leave_out(np.isnat(months), month)
    ids = station_ids(table, source, np.isnat(months))
    values = table.numbers(_day_columns(table.keys))
    flags, levels = np.zeros(values.shape, np.uint8), np.full(values.shape, RAW, np.uint8)
    return list(readings_of_months([Station(name) for name in ids], months, values, flags, levels))


def read_station_columns(source: Source, feedback: Feedback) -> list[Readings] | None:
    known = titles.STATION + titles.RAIN + titles.EVAPORATION + titles.FLOW + titles.CLOCK + titles.MONTH

    def is_header(keys: list[str]) -> bool:
        return (
            sum(map(bool, keys)) > 2 and find_column(keys, titles.DATE) is not None and find_column(keys, known) is None
        )

    if not (table := read_table(source, is_header, feedback)):
        return None
    dates = table.dates(date := table.required(titles.DATE))
    table.leave_out(np.isnat(dates), date)
    dated = ~np.isnat(dates)
    if dated.sum() > 2 * len(np.unique(dates[dated])):
        raise ClimabrError(tr("it has several rows a day. Give sub-daily rain as station, time and rain_mm."))
    found, others = [], []
    for column, title in enumerate(table.titles):
        if column == date:
            continue
        values = table.numbers(column)[dated]
        rains = (values == 0).sum() > _LEAST_DRY_SHARE * (~np.isnan(values)).sum()
        if title and rains and not _NOT_A_GAUGE.fullmatch(table.keys[column]):
            found.append(Readings.raw(Station(station_id(title)), dates[dated], values))
        elif title:
            others.append(title)
    if not found:
        return None
    table.warn(
        tr("each column is taken as a station's rain: {stations}.", stations=listed([one.station.id for one in found]))
    )
    if others:
        table.warn(
            tr("these columns do not look like daily rain, and were left out: {columns}.", columns=listed(others))
        )
    return found
