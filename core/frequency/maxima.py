"""Annual maxima of rain by sliding window. Each function gives durations × years, in mm."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray
from ..records.intervals import DAY, Intervals
from ..storms.series import StormBlock

# The disaggregation ratios of DAEE and CETESB (1980), as shares of the wettest 24 hours.
_HALF_HOUR = 0.42 * 0.74
CETESB_SHARES = {
    **{
        minutes: _HALF_HOUR * ratio
        for minutes, ratio in {5: 0.34, 10: 0.54, 15: 0.70, 20: 0.81, 25: 0.91, 30: 1}.items()
    },
    **{60: 0.42, 360: 0.72, 480: 0.78, 600: 0.82, 720: 0.85, 1440: 1.0},
}
CETESB_24_HOURS_TO_DAY = 1.14
_WINDOW_STARTS = np.linspace(0, 1, 13)


def yearly_maxima(values: FloatArray, places: np.ndarray, edges: np.ndarray) -> FloatArray:
    """The largest value whose place lies between each two edges; 0 where there is none. `places` rise."""
    bounds = np.searchsorted(places, edges)
    return np.where(np.diff(bounds) > 0, np.maximum.reduceat(np.append(values[: bounds[-1]], 0), bounds[:-1]), 0)


def interval_maxima(intervals: Intervals, durations: Sequence[float] | np.ndarray) -> FloatArray:
    wet = intervals.wet
    return np.array(
        [yearly_maxima(wet.wettest_from_each_row_mm(minutes), wet.start, intervals.year_edges) for minutes in durations]
    )


def profile_maxima(block: StormBlock, durations: Sequence[float]) -> FloatArray:
    """From the storms' profiles. A window may span the storms of neighbouring days."""
    storms, edges = block.storms, block.calendar.year_edges
    if not len(storms.day):
        return np.zeros((len(durations), block.calendar.years))
    begins, before = storms.day * DAY + block.start_minutes, np.append(0, np.cumsum(storms.depth_mm))

    def fallen_mm(minute: FloatArray) -> FloatArray:
        storm = np.maximum(np.searchsorted(begins, minute, side="right") - 1, 0)
        return before[storm] + storms.fallen_mm(minute - begins[storm], storm)

    maxima = []
    for minutes in durations:
        wettest = storms.wettest_mm(minutes)
        # Only where the next storms are within reach, and hold enough, can a window do better than in one storm.
        reach = np.searchsorted(begins, begins + storms.minutes + minutes)
        to_beat = yearly_maxima(wettest, storms.day, edges)[np.searchsorted(edges, storms.day, side="right") - 1]
        rows = np.flatnonzero((reach > np.arange(len(reach)) + 1) & (before[reach] - before[:-1] > to_beat))
        starts = begins[rows, None] + storms.minutes[rows, None] * _WINDOW_STARTS
        wettest[rows] = np.maximum(
            wettest[rows], (fallen_mm(starts + minutes) - fallen_mm(starts)).max(axis=1, initial=0)
        )
        maxima.append(yearly_maxima(wettest, storms.day, edges))
    return np.array(maxima)


def cetesb_maxima(wettest_day_mm: FloatArray, durations: ArrayLike) -> FloatArray:
    """From each year's wettest daily reading. Between the published durations, the ratios are interpolated in
    logarithms.
    """
    logs = np.interp(np.log(durations), np.log(list(CETESB_SHARES)), np.log(list(CETESB_SHARES.values())))
    return CETESB_24_HOURS_TO_DAY * np.exp(logs)[:, None] * wettest_day_mm
