"""Annual maxima of rain by sliding window. Each function gives durations × years, in mm."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import BoolArray, FloatArray
from ..tables.intervals import DAY, Intervals
from .series import StormBlock

_WINDOW_STARTS = np.linspace(0, 1, 13)
_LONGEST_STORM_MINUTES = 10 * DAY  # rain that goes on for longer is cut at New Year


def yearly_maxima(values: FloatArray, places: np.ndarray, edges: np.ndarray) -> FloatArray:
    """The largest value whose place lies between each two edges; 0 where there is none. `places` rise."""
    bounds = np.searchsorted(places, edges)
    return np.where(np.diff(bounds) > 0, np.maximum.reduceat(np.append(values[: bounds[-1]], 0), bounds[:-1]), 0)


def separate_maxima(
    before_mm: FloatArray, after_mm: FloatArray, edges_mm: FloatArray, complete: BoolArray
) -> FloatArray:
    """Each year's wettest window, such that no rain counts in two years' maxima.

    Windows and years are given by the rain fallen at their ends. A window belongs to the year that has most of its
    rain. The `complete` and wetter years choose first, and their neighbours' windows lose the rain that they took.
    """
    middles = (before_mm + after_mm) / 2
    order = np.argsort(middles, kind="stable")
    before_mm, after_mm, middles = before_mm[order], after_mm[order], middles[order]
    maxima, bounds = yearly_maxima(after_mm - before_mm, middles, edges_mm), np.searchsorted(middles, edges_mm).tolist()
    lowest_mm, highest_mm = np.full((2, len(maxima) + 1), [[-np.inf], [np.inf]])  # what is left for each year
    for year in (year for year in np.lexsort([-maxima, ~complete]).tolist() if maxima[year]):
        rows = slice(bounds[year], bounds[year + 1])
        before, after = np.maximum(before_mm[rows], lowest_mm[year]), np.minimum(after_mm[rows], highest_mm[year])
        best = (after - before).argmax()
        maxima[year] = max(after[best] - before[best], 0)
        highest_mm[year - 1], lowest_mm[year + 1] = before[best], after[best]
    return maxima


def _year_edges_mm(intervals: Intervals, complete: BoolArray) -> FloatArray:
    """The rain fallen by each New Year. A storm that crosses one goes whole to a complete year, and of two
    such to that which has most of it.
    """
    wet, edges = intervals.wet, intervals.year_edges
    edges_mm, firsts = wet.fallen_mm(edges), wet.storm_rows()
    if not len(firsts):
        return edges_mm
    begins = np.append(wet.start[firsts], wet.end[-1])
    storm = np.clip(np.searchsorted(begins, edges) - 1, 0, len(firsts) - 1)
    before_mm, after_mm = wet.fallen_mm(begins[storm]), wet.fallen_mm(begins[storm + 1])
    earlier, later = np.append(False, complete), np.append(complete, False)
    goes_earlier = np.where(earlier == later, edges_mm - before_mm >= after_mm - edges_mm, earlier)
    crosses = (before_mm < edges_mm) & (edges_mm < after_mm)
    moved_mm = np.where(crosses, np.where(goes_earlier, after_mm, before_mm), edges_mm)
    most_mm = wet.fallen_mm(edges + np.array([[-1], [1]]) * _LONGEST_STORM_MINUTES)
    return np.where((most_mm[0] <= moved_mm) & (moved_mm <= most_mm[1]), moved_mm, edges_mm)


def interval_maxima(intervals: Intervals, durations: Sequence[float] | np.ndarray) -> FloatArray:
    """The wettest window starts or ends with a wet row."""
    wet, complete = intervals.wet, intervals.complete_years()
    edges_mm = _year_edges_mm(intervals, complete)
    at_start, at_end = wet.fallen_mm(wet.start), wet.fallen_mm(wet.end)
    return np.array(
        [
            separate_maxima(
                np.append(at_start, wet.fallen_mm(wet.end - minutes)),
                np.append(wet.fallen_mm(wet.start + minutes), at_end),
                edges_mm,
                complete,
            )
            for minutes in durations
        ]
    )


def profile_maxima(block: StormBlock, durations: Sequence[float]) -> FloatArray:
    """From the storms' profiles. A window may span the storms of neighbouring days."""
    storms, edges = block.storms, block.calendar.year_edges
    if not len(storms.day):
        return np.zeros((len(durations), block.calendar.years))
    begins, before = storms.day * float(DAY) + block.start_minutes, np.append(0, np.cumsum(storms.depth_mm))
    year = np.searchsorted(edges, storms.day, side="right") - 1
    days_from_edge = np.minimum(storms.day - edges[year], edges[year + 1] - 1 - storms.day)

    def fallen_mm(minute: FloatArray) -> FloatArray:
        storm = np.maximum(np.searchsorted(begins, minute, side="right") - 1, 0)
        return before[storm] + storms.fallen_mm(minute - begins[storm], storm)

    maxima = []
    for minutes in durations:
        wettest = storms.wettest_mm(minutes)
        # Only where the next storms are within reach, and hold enough, can a window do better than in one storm.
        reach = np.searchsorted(begins, begins + storms.minutes + minutes)
        to_beat = yearly_maxima(wettest * (days_from_edge * DAY >= minutes), storms.day, edges)[year]
        rows = np.flatnonzero((reach > np.arange(len(reach)) + 1) & (before[reach] - before[:-1] > to_beat))
        starts = (begins[rows, None] + storms.minutes[rows, None] * _WINDOW_STARTS).ravel()
        within = before[:-1] + (storms.depth_mm - wettest) * storms.tp  # the rain before a storm's wettest window
        ends = np.append(within, fallen_mm(starts)), np.append(within + wettest, fallen_mm(starts + minutes))
        maxima.append(separate_maxima(*ends, before[np.searchsorted(storms.day, edges)], block.complete_years()))
    return np.array(maxima)
