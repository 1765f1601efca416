"""A user's own table with a column for each station."""

from __future__ import annotations

import re

import numpy as np

from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import listed, tr
from ...tables import titles
from ...tables.readings import Readings
from ...tables.stations import Station, station_id
from ...tables.titles import column_key
from ..text.sources import Source
from ..text.table import TextTable, has_column, read_table, repeated_column
from .dates import row_dates, side_by_side

# Titles alone cannot tell a gauge from a thermometer, but rain has dry days.
_LEAST_DRY_SHARE = 0.1
_NOT_A_GAUGE = re.compile(
    r"(insol\w*|vel|velocidade|vento|wind\w*|neb|nebulosidade|evap\w*|vazao|flow|temp|temperatur[ae]|tm(ax|in|ed)"
    r"|irriga\w*)\b|.*\b(media|mean|total|soma|sum|(max|min)(im[ao]|imum)?|acum\w*|cumul\w*|cm|pol|inch\w*)\b"
)
_UNIT = re.compile(r"[\s_]*[(\[]mm[)\]]$|[\s_]mm$", re.IGNORECASE)
_CALENDAR = titles.YEAR + titles.MONTH + titles.DAY
_OTHER_LAYOUTS = titles.STATION + titles.RAIN + titles.EVAPORATION + titles.FLOW


def read(source: Source, feedback: Feedback) -> list[Readings] | None:
    if not (table := _table(source, feedback, 3) or _table(source, feedback, 2)):
        return None
    when = row_dates(table)
    dated = ~np.isnat(when.dates)
    dates = when.dates[dated]
    if len(dates) > 2 * len(np.unique(dates)):
        raise ClimabrError(tr("it has several rows a day. Give sub-daily rain as station, time and rain_mm."))
    columns = [column for column, key in enumerate(table.keys) if column not in when.columns and key not in _CALENDAR]
    _check_titles(table, columns, one_year=np.ptp(dates).astype(int) < 366)
    found, others = [], []
    for column in columns:
        title, values = table.titles[column], table.numbers(column)[dated]
        rains = (values == 0).sum() > _LEAST_DRY_SHARE * (~np.isnan(values)).sum()
        if title and rains and not _NOT_A_GAUGE.match(" ".join(map(column_key, re.split(r"[\W_]", title)))):
            found.append(Readings.raw(Station(station_id(_UNIT.sub("", title) or title)), dates, values))
        elif title:
            others.append(title)
    if not found:
        raise ClimabrError(
            tr(
                "none of its columns looks like daily rain in mm, with 0 on dry days: {columns}. If one is, call it "
                '"rain_mm".',
                columns=listed(others),
            )
        )
    table.warn(
        tr("each column is taken as a station's rain: {stations}.", stations=listed([one.station.id for one in found]))
    )
    if others:
        table.warn(
            tr("these columns do not look like daily rain, and were left out: {columns}.", columns=listed(others))
        )
    return found


def _table(source: Source, feedback: Feedback, least_titles: int) -> TextTable | None:
    def is_header(keys: list[str]) -> bool:
        titled = sum(map(bool, keys)) >= least_titles
        return titled and has_column(keys, titles.DATE) and not has_column(keys, _OTHER_LAYOUTS)

    return read_table(source, is_header, feedback)


def _check_titles(table: TextTable, columns: list[int], one_year: bool) -> None:
    names = [table.titles[column] for column in columns if table.titles[column]]
    if twice := [name for index, name in enumerate(names) if name in names[:index]]:
        raise repeated_column(twice[0])
    if any(re.fullmatch(r"(data|date)\d*", table.keys[column]) for column in columns):
        raise side_by_side()
    if one_year and len(names) > 1 and all(re.fullmatch(r"(19|20)\d\d", name) for name in names):
        raise ClimabrError(tr("its columns are years. Give a row for each day, with its whole date."))
