"""What hourly rain is like: the figures by which showers are fitted and judged."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.calendar import Calendar
from ..tables.intervals import Intervals, minute_of
from .showers import DAY_END_HOUR, is_winter

LEVELS_A_YEAR, HEAVY_MM, WET_MM = 3, 10.0, 1.0
LEAST_DAY_MM = 5.0  # for a day's shape to count
_APART_HOURS = 36
_TRUSTED_MM = 500.0  # a half year that had so much rain, in all its years, has its own hours by half


def level_mm(steps_mm: FloatArray, window: int, years: float, apart: int) -> float:
    """The mean of the largest sliding totals of so many steps: three for each year, each `apart` from the others."""
    totals = np.convolve(np.nan_to_num(steps_mm), np.ones(window), "same")
    wanted, taken, found = max(round(LEVELS_A_YEAR * years), 1), np.zeros(len(totals), bool), []
    wet = np.flatnonzero(totals > 0)
    for step in wet[np.argsort(-totals[wet], kind="stable")[: 4 * wanted * apart]].tolist():
        if not taken[step]:
            found.append(totals[step])
            taken[max(step - apart + 1, 0) : step + apart] = True
            if len(found) == wanted:
                break
    return float(np.mean(found or [0]))


def day_shapes(depth_mm: FloatArray, hour_mm: FloatArray, month_index: IntArray, weights: FloatArray) -> FloatArray:
    """Of the logarithm of the share of a day's rain in its wettest hour: its value at 20 mm, its slope on that of
    depth, its season's cosine and sine, and the deviation about them. A season that the days cannot tell is shrunk.
    """
    rows = depth_mm >= LEAST_DAY_MM
    angles, weights = np.pi / 6 * month_index[rows], weights[rows] / weights[rows].sum()
    terms = np.column_stack([np.ones(rows.sum()), np.log(depth_mm[rows] / 20), np.cos(angles), np.sin(angles)])
    terms[:, 2:] -= weights @ terms[:, 2:]
    logs, weighted = np.log(hour_mm[rows] / depth_mm[rows]), terms.T * weights
    slopes = np.linalg.solve(weighted @ terms + np.diag([0, 1e-6, 0.05, 0.05]), weighted @ logs)
    return np.append(slopes, np.sqrt(weights @ (logs - terms @ slopes) ** 2))


@dataclass(frozen=True)
class Hours:
    """Rain in each clock hour of whole years. NaN is missing."""

    calendar: Calendar
    rain_mm: FloatArray  # days × 24

    @classmethod
    def of(cls, intervals: Intervals) -> Hours:
        calendar = intervals.calendar
        edges = minute_of(calendar.first_date) + 60 * np.arange(24 * calendar.days + 1, dtype=np.int64)
        return cls(calendar, intervals.totals_mm(edges).round(6).reshape(-1, 24))

    @classmethod
    def of_parts(cls, parts: Sequence[Intervals]) -> Hours:
        """Of blocks that follow one another."""
        return cls.of(Intervals("", *map(np.concatenate, zip(*((p.start, p.minutes, p.rain_mm) for p in parts)))))

    @cached_property
    def years(self) -> float:
        return float((~np.isnan(self.rain_mm)).sum() / 8766)

    def level_mm(self, hours: int) -> float:
        return level_mm(self.rain_mm.ravel(), hours, self.years, _APART_HOURS)

    def figures(self) -> FloatArray:
        """The levels of 1 and 6 hours over that of 24, the share of rain in heavy hours, and wet hours in 1,000 mm."""
        rain_mm, total_mm = np.nan_to_num(self.rain_mm), np.nansum(self.rain_mm)
        levels = np.array([self.level_mm(1), self.level_mm(6)]) / self.level_mm(24)
        return np.append(
            levels, np.array([rain_mm[rain_mm >= HEAVY_MM].sum(), 1000 * (rain_mm >= WET_MM).sum()]) / total_mm
        )

    def shapes(self) -> FloatArray:
        """As `day_shapes`, of a gauge's days."""
        days = np.roll(self.rain_mm, 24 - DAY_END_HOUR)
        return day_shapes(days.sum(axis=1), days.max(axis=1), self.calendar.month_index, np.ones(len(days)))

    @cached_property
    def by_month(self) -> FloatArray:
        """12 months × 24 hours: all their rain."""
        return np.array([np.nansum(self.rain_mm[self.calendar.month_index == month], axis=0) for month in range(12)])

    def shares(self) -> FloatArray:
        """As `Showers.hours`. A half year with little rain leans on the whole year."""
        winter, thirds = is_winter(np.arange(12)), self.by_month.reshape(12, 8, 3).sum(axis=2)
        halves = np.array([thirds[~winter].sum(axis=0), thirds[winter].sum(axis=0)])
        halves += _TRUSTED_MM * halves.sum(axis=0) / halves.sum()
        return (halves / halves.sum(axis=1, keepdims=True)).ravel()
