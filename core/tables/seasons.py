"""A stretch of days that comes back each year, and may cross New Year."""

from __future__ import annotations

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.calendar import Calendar
from ..base.settings import Season

WET_SEASON_MONTHS = 3


class DrySpells:
    """The runs of days under `dry_mm`. A missing day ends a run."""

    def __init__(self, rain_mm: FloatArray, dry_mm: float) -> None:
        is_dry = rain_mm < dry_mm * (1 - 1e-6)  # as `is_wet` allows for 32-bit fields
        edges = np.flatnonzero(np.diff(is_dry, prepend=False, append=False))
        self._starts, self._ends = edges[::2], edges[1::2]

    def longest(self, first: IntArray, end: IntArray) -> IntArray:
        """Inside each stretch of days, from `first` to before `end`."""
        if not (len(self._starts) and len(first)):
            return np.zeros(first.shape, np.int64)
        low, high = np.searchsorted(self._ends, first, "right"), np.searchsorted(self._starts, end)
        starts, ends = np.append(self._starts, [0, 0]), np.append(self._ends, [0, 0])
        cut = [np.minimum(ends[run], end) - np.maximum(starts[run], first) for run in (low, high - 1)]
        bounds = np.stack([low + 1, np.maximum(high - 1, 0)], axis=-1).ravel()
        whole = np.maximum.reduceat(ends - starts, bounds)[::2].reshape(first.shape)
        return np.where(high > low, np.maximum(np.maximum(*cut), whole * (high - low > 2)), 0)


class Totals:
    def __init__(self, values: FloatArray) -> None:
        self._sums, self._gaps = (np.append(0, np.cumsum(part)) for part in (np.nan_to_num(values), np.isnan(values)))

    def of(self, first: IntArray, end: IntArray) -> FloatArray:
        """The sum over each stretch; NaN if it lacks a day, or reaches beyond them."""
        start, stop = (np.clip(edge, 0, len(self._sums) - 1) for edge in (first, end))
        whole = (self._gaps[stop] == self._gaps[start]) & (stop - start == end - first)
        return np.where(whole, (self._sums[stop] - self._sums[start]).round(5), np.nan)


def wettest_months(monthly_mm: FloatArray) -> int:
    """The first, from 0, of the wettest three in a row."""
    return int(np.sum([np.roll(monthly_mm, -later) for later in range(WET_SEASON_MONTHS)], axis=0).argmax())


def wet_season_spells(calendar: Calendar, rain_mm: FloatArray, month: int) -> FloatArray:
    """For each year, the longest run under 1 mm in the three months from this one on; NaN if they lack a day."""
    edges = np.append(calendar.month_edges, [calendar.days + 1] * WET_SEASON_MONTHS)
    first, end = edges[month::12][: calendar.years], edges[month + WET_SEASON_MONTHS :: 12][: calendar.years]
    return np.where(
        np.isnan(Totals(rain_mm).of(first, end)), np.nan, DrySpells(rain_mm, Season.dry_mm).longest(first, end)
    )
