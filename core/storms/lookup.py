"""Finding a day's storm in a series."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from ..base.dates import parse_day
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import listed, tr
from ..tables.stations import match_ids, station_id
from ..tables.table_days import Columns, DailyTable, dates_of, numbers_of
from .profile import Storm

STORM_COLUMNS = ("rain_mm", "dur_h", "tp", "ip")


@dataclass(frozen=True)
class StormDay:
    station: str
    date: np.datetime64
    values: tuple[float, ...]  # of STORM_COLUMNS

    @property
    def rain_mm(self) -> float:
        return self.values[0]

    @property
    def storm(self) -> Storm:
        if self.rain_mm == 0:
            raise ClimabrError(tr("{day} is a dry day, so it has no storm. Choose a day with rain.", day=self.title))
        return Storm(*self.values)

    @property
    def title(self) -> str:
        return f"{self.station}, {self.date}"


def find_day(station: str, columns: Columns, date: np.datetime64 | None, feedback: Feedback) -> StormDay | None:
    """The station's day of this date, or else its wettest. None if it has no rain value for it."""
    dates, rain_mm = dates_of(station, columns, feedback), numbers_of(columns, "rain_mm")
    rows = np.flatnonzero(~np.isnan(rain_mm) & (~np.isnat(dates) if date is None else dates == date))
    if not len(rows):
        return None
    row = rows[rain_mm[rows].argmax()]
    day = {name: columns[name][row : row + 1] for name in STORM_COLUMNS}
    return StormDay(station, dates[row], tuple(float(numbers_of(day, name)[0]) for name in STORM_COLUMNS))


def choose_day(series: DailyTable, station: str, date_text: str, feedback: Feedback) -> StormDay:
    """The day that the user asked for. What is left empty is settled by taking the most rain."""
    date = parse_day(date_text) if date_text else None
    if date is not None and np.isnat(date):
        raise ClimabrError(tr('"{date}" is not a date. Write it as 2001-12-31 or 31/12/2001.', date=date_text))
    stations = list(match_ids([station_id(station)], series.stations).values()) if station else series.stations
    if not stations:
        raise ClimabrError(
            tr(
                "The series has no station {station}. It has: {stations}.",
                station=station,
                stations=listed(series.stations),
            )
        )

    def search(name: str) -> list[StormDay]:
        found = filter(None, (find_day(name, chunk, date, feedback) for chunk in series.chunks(name)))
        return list(found if date is None else itertools.islice(found, 1))

    if not (days := [day for found in usable(feedback.steps(stations), search, feedback) for day in found]):
        raise ClimabrError(tr("The series has no rain value for {date}.", date=date_text or tr("any day")))
    return max(days, key=lambda day: day.rain_mm)
