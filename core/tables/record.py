"""One station's days."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np
import pandas as pd

from ..base.arrays import BoolArray, ByteArray, DateArray, FloatArray
from ..base.calendar import Calendar, year_of
from ..base.errors import ClimabrError
from ..base.i18n import tr

_LONGEST_SPARSE_YEARS = 2000


class Flag(IntEnum):
    """A doubt about a day's rain. Tables hold the name, in lower case."""

    NONE = 0
    ESTIMATED = 1
    DOUBTFUL = 2
    ACCUMULATED = 3  # the rain of several days, read on one
    IMPLAUSIBLE = 4


def check_span(station: str, moments: np.ndarray, rows: int = 0) -> None:
    """Refuses rows so far apart that the time between them would fill the memory. The `moments` may be only some."""
    first, last, rows = moments.min(), moments.max(), rows or len(moments)
    if year_of(last) - year_of(first) > max(_LONGEST_SPARSE_YEARS, rows / 30):
        raise ClimabrError(
            tr(
                "{station} has {count} rows between {first} and {last}. Is a year mistyped?",
                station=station,
                count=rows,
                first=first,
                last=last,
            )
        )


@dataclass(frozen=True)
class DailyRecord:
    """Rain in mm on every day of whole calendar years. NaN is missing."""

    station: str
    calendar: Calendar
    rain_mm: FloatArray
    flags: ByteArray
    others: Mapping[str, FloatArray] = field(default_factory=dict)  # `evap_mm`, `flow_m3s` and the weather

    @classmethod
    def from_days(
        cls, station: str, dates: DateArray, rain_mm: FloatArray, flags: ByteArray | None = None
    ) -> DailyRecord:
        """A record from days in any order, none repeated."""
        check_span(station, dates)
        calendar = Calendar.spanning(dates)
        record = cls(station, calendar, np.full(calendar.days, np.nan), np.zeros(calendar.days, np.uint8))
        index = record.index_of(dates)
        record.rain_mm[index] = rain_mm
        if flags is not None:
            record.flags[index] = flags
        return record

    def index_of(self, dates: DateArray) -> np.ndarray:
        return (dates - self.calendar.first_date).astype(np.int64)

    @property
    def usable_mm(self) -> FloatArray:
        """The rain with accumulated and implausible values missing."""
        return np.where(self.flags >= Flag.ACCUMULATED, np.nan, self.rain_mm)

    def complete_months(self) -> BoolArray:
        """Years × 12: whether every day of the month is usable."""
        gaps = np.logical_or.reduceat(np.isnan(self.usable_mm), self.calendar.month_edges[:-1])
        return ~gaps.reshape(-1, 12)

    def complete_years(self) -> BoolArray:
        return self.complete_months().all(axis=1)

    @property
    def is_empty(self) -> bool:
        return bool(np.isnan(self.rain_mm).all())

    def count(self, flag: Flag) -> int:
        """How many values carry `flag`."""
        return int(((self.flags == flag) & ~np.isnan(self.rain_mm)).sum())

    def flag_implausible(self, max_mm: float) -> None:
        self.flags[(self.rain_mm < 0) | (self.rain_mm > max_mm)] = Flag.IMPLAUSIBLE

    def summary(self) -> dict[str, object]:
        """The record's columns in the stations layer."""
        if self.is_empty and self.others:  # a flow gauge is described by its flow
            own = self.others.get("flow_m3s", next(iter(self.others.values())))
            return DailyRecord(self.station, self.calendar, own, self.flags).summary()
        if self.is_empty:
            return {"years": 0}
        first, last = np.flatnonzero(~np.isnan(self.rain_mm))[[0, -1]]
        return {
            "first": self.calendar.date_at(first),
            "last": self.calendar.date_at(last),
            "years": int(self.complete_years().sum()),
            "missing_pc": 100 * float(np.isnan(self.usable_mm[first : last + 1]).mean()),
        }

    def columns(self) -> dict[str, object]:
        """The record as a daily table, without the days of which nothing is known."""
        known = np.flatnonzero(~np.isnan([self.rain_mm, *self.others.values()]).all(axis=0) | (self.flags != Flag.NONE))
        names = np.array([flag.name.lower() if flag else None for flag in Flag], dtype=object)
        return {
            "station": self.station,
            "date": self.calendar.date_at(known),
            "rain_mm": self.rain_mm[known],
            **{name: values[known] for name, values in self.others.items()},
            "flag": names[self.flags[known]],
        }


def flags_from_names(names: np.ndarray) -> ByteArray:
    """The flags of a `flag` column. Words that are not ours mean nothing to us."""
    known = {flag.name: int(flag) for flag in Flag}
    known.update(ESTIMADO=Flag.ESTIMATED, DUVIDOSO=Flag.DOUBTFUL, ACUMULADO=Flag.ACCUMULATED)
    codes, distinct = pd.factorize(names)
    return np.array([*(known.get(str(name).strip().upper(), 0) for name in distinct), 0], np.uint8)[codes]


def is_wet(rain_mm: FloatArray, threshold_mm: float) -> np.ndarray:
    # The allowance keeps a depth wet that a 32-bit field stored just under the threshold.
    return rain_mm >= threshold_mm * (1 - 1e-6)
