"""One station's sub-daily rain."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import BoolArray, FloatArray, IntArray
from ..base.calendar import LAST_DATED_YEAR, Calendar
from ..base.errors import ClimabrError
from ..base.i18n import tr
from .record import DailyRecord, Flag

DAY = 1440
# A year counts when this share of it is known.
COMPLETE = 0.95
STORM_GAP_MINUTES = 360
TRACE_MM, TRACE_MMH = 0.005, 0.1  # a row under both keeps no storm going: no gauge reads so little
ROUNDING_MM = 1e-4  # a step with less is dry


def years_with_enough_days(calendar: Calendar, daily: FloatArray) -> BoolArray:
    edges = calendar.year_edges
    return np.add.reduceat(~np.isnan(daily), edges[:-1], dtype=int) >= COMPLETE * np.diff(edges)


def minute_of(dates: ArrayLike) -> IntArray:
    """Minutes since 1970."""
    return np.asarray(dates).astype("datetime64[m]").astype(np.int64)


@dataclass(frozen=True)
class Intervals:
    """Rows in order of time, none overlapping, in local standard time. NaN, or a hole between rows, is missing."""

    station: str
    start: IntArray  # minutes since 1970
    minutes: IntArray
    rain_mm: FloatArray

    def __post_init__(self) -> None:
        for name in ("start", "minutes"):  # NumPy 1 on Windows makes 32-bit integers, which wrap in the year 6053
            object.__setattr__(self, name, np.asarray(getattr(self, name), np.int64))

    @classmethod
    def from_steps(cls, station: str, start: int, step: int, rain_mm: FloatArray) -> Intervals:
        return cls(
            station, start + step * np.arange(len(rain_mm), dtype=np.int64), np.full(len(rain_mm), step), rain_mm
        ).compressed()

    @property
    def end(self) -> IntArray:
        return self.start + self.minutes

    def compressed(self, first: int | None = None, last: int | None = None, hole: float = np.nan) -> Intervals:
        """With a row for each hole from `first` to `last`, and each run of dry or of missing rows as one row."""
        edges = np.column_stack([self.start, self.end]).ravel()
        edges = np.r_[edges[0] if first is None else first, edges, edges[-1] if last is None else last]
        rain_mm = np.full(len(edges) - 1, hole)
        rain_mm[1::2] = self.rain_mm
        real = np.diff(edges) > 0
        start, rain_mm = edges[:-1][real], rain_mm[real]
        kind = np.where(rain_mm > 0, 0, np.where(np.isnan(rain_mm), 1, 2))
        kept = (kind == 0) | (np.diff(kind, prepend=-1) != 0)
        return Intervals(self.station, start[kept], np.diff(start[kept], append=edges[-1]), rain_mm[kept])

    def check_span(self) -> None:
        """Refuses a mistyped year or length, before the days that it would span are laid out."""
        if self.calendar.first_year + self.calendar.years > LAST_DATED_YEAR + 1:
            last = self.end[-1].astype("datetime64[m]")
            raise ClimabrError(tr("its steps run until {last}, past the year 9999. Is a year mistyped?", last=last))

    def columns(self) -> dict[str, object]:
        return {
            "station": self.station,
            "time": self.start.astype("datetime64[m]"),
            "minutes": self.minutes,
            "rain_mm": self.rain_mm,
        }

    @cached_property
    def wet(self) -> Intervals:
        rows = self.rain_mm > 0
        return Intervals(self.station, self.start[rows], self.minutes[rows], self.rain_mm[rows])

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar.spanning(np.array([self.start[0], self.end[-1] - 1]).astype("datetime64[m]"))

    @property
    def year_edges(self) -> IntArray:
        return minute_of(self.calendar.date_at(self.calendar.year_edges))

    def _accumulated(self, amounts: np.ndarray, minute: ArrayLike) -> FloatArray:
        """The sum of `amounts`, each spread evenly over its row, up to these moments."""
        if not len(amounts):
            return np.zeros(np.shape(minute))
        row = np.maximum(np.searchsorted(self.start, minute, side="right") - 1, 0)
        share = np.clip((minute - self.start[row]) / self.minutes[row], 0, 1)
        return np.append(0, np.cumsum(amounts))[row] + share * amounts[row]

    def fallen_mm(self, minute: ArrayLike) -> FloatArray:
        """The known rain up to these moments."""
        return self.wet._accumulated(self.wet.rain_mm, minute)

    def wettest_from_each_row_mm(self, minutes: float) -> FloatArray:
        """The more rain of the window that starts with each row and the window that ends with it."""
        forward = self.fallen_mm(self.start + minutes) - self.fallen_mm(self.start)
        return np.maximum(forward, self.fallen_mm(self.end) - self.fallen_mm(self.end - minutes))

    def storm_rows(self) -> IntArray:
        """The first wet row of each storm. One begins six hours after the last wet row began. Traces do not count."""
        wet = self.wet
        rows = np.flatnonzero((wet.rain_mm >= TRACE_MM) | (wet.rain_mm * 60 >= TRACE_MMH * wet.minutes))
        apart = (np.diff(wet.start[rows]) >= STORM_GAP_MINUTES) & (wet.start[rows[1:]] > wet.end[rows[:-1]])
        return np.append(rows[:1], rows[1:][apart])

    def between(self, first: int, last: int) -> Intervals:
        """The rows that touch this time."""
        rows = slice(max(int(np.searchsorted(self.start, first)) - 1, 0), int(np.searchsorted(self.start, last)))
        return Intervals(self.station, self.start[rows], self.minutes[rows], self.rain_mm[rows])

    def known_share(self, edges: IntArray) -> FloatArray:
        """How much of the time between each two edges has a value."""
        return np.diff(self._accumulated(self.minutes * ~np.isnan(self.rain_mm), edges)) / np.diff(edges)

    def totals_mm(self, edges: IntArray) -> FloatArray:
        """The rain between each two edges; NaN where any of it is missing."""
        return np.where(self.known_share(edges) > 1 - 1e-9, np.diff(self.fallen_mm(edges)), np.nan)

    def complete_years(self) -> BoolArray:
        return self.known_share(self.year_edges) >= COMPLETE

    def year_steps(self) -> IntArray:
        """Each year's step in minutes: the length of the rows, or shorter, that hold 95% of its rain."""
        bounds = np.searchsorted(self.wet.start, self.year_edges)
        steps = np.ones(self.calendar.years, np.int64)
        for year, rows in enumerate(map(slice, bounds[:-1], bounds[1:])):
            if rows.stop > rows.start:
                lengths, index = np.unique(self.wet.minutes[rows], return_inverse=True)
                rain_mm = np.cumsum(np.bincount(index, self.wet.rain_mm[rows]))
                steps[year] = lengths[np.searchsorted(rain_mm, 0.95 * rain_mm[-1])]
        return steps

    def usable_years(self, needed: int) -> tuple[BoolArray, int]:
        """The complete years, and the coarsest step among them."""
        years = self.complete_years()
        if years.sum() < needed:
            raise ClimabrError(
                tr(
                    "it has {years} years with 95% of their steps, and {needed} are needed.",
                    years=int(years.sum()),
                    needed=needed,
                )
            )
        return years, int(self.year_steps()[years].max())

    def day_edges(self, day_end_hour: int) -> tuple[Calendar, IntArray]:
        """The moments between the days that end at this hour. Midnight ends its own day, as 0 or as 24."""
        shift = 60 * (day_end_hour or 24) - DAY
        calendar = Calendar(self.calendar.first_year, self.calendar.years + 1)
        return calendar, minute_of(calendar.first_date) + shift + DAY * np.arange(calendar.days + 1, dtype=np.int64)

    def daily(self, day_end_hour: int, missing_share: float) -> DailyRecord:
        """Daily totals. A day that lacks no more than `missing_share` of its time is kept, flagged as estimated."""
        calendar, edges = self.day_edges(day_end_hour)
        known = self.known_share(edges)
        kept = (known >= 1 - missing_share - 1e-9) & (known > 0)
        rain_mm = np.where(kept, np.diff(self.fallen_mm(edges)).round(6), np.nan)
        return DailyRecord(
            self.station, calendar, rain_mm, np.where(kept & (known < 1 - 1e-9), Flag.ESTIMATED, 0).astype(np.uint8)
        )
