"""The statistics of an interval table, by calendar month and step. Back and Uggioni, eqs. 2 to 6."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..base.arrays import FloatArray
from ..tables.intervals import DAY, ROUNDING_MM, Intervals


def monthly_statistics(parts: Iterable[Intervals], minutes: list[int]) -> dict[str, FloatArray]:
    """Each statistic as months × steps, and the `days` of data in each month. Steps with a gap are left out."""
    sums = np.zeros((9, 12, len(minutes)))
    for intervals in parts:
        for first, last in zip(intervals.year_edges[:-1], intervals.year_edges[1:]):
            year = intervals.between(first, last)
            for column, step in enumerate(minutes):
                edges = np.arange(first, last + 1, step)
                rain = year.totals_mm(edges)
                known, filled = ~np.isnan(rain), np.nan_to_num(rain)
                pair, following = known & np.append(known[1:], False), np.append(filled[1:], 0)
                terms = (
                    known,
                    filled,
                    filled**2,
                    filled**3,
                    known & (filled < ROUNDING_MM),
                    pair,
                    filled * following,
                    filled * pair,
                    following * pair,
                )
                months = np.datetime64(int(first), "m").astype("datetime64[M]") + np.arange(12).astype("timedelta64[M]")
                starts = (months.astype("datetime64[m]").astype(np.int64) - first) // step
                sums[:, :, column] += [np.add.reduceat(term, starts, dtype=float) for term in terms]
    with np.errstate(invalid="ignore", divide="ignore"):
        mean, second, third, dry = sums[1:5] / sums[0]
        products, earlier, later = sums[6:] / sums[5]
        variance = second - mean**2
        return {
            "mean": mean,
            "variance": variance,
            "lag1": (products - mean * (earlier + later) + mean**2) / variance,
            "dry": dry,
            "skew": (third - 3 * mean * variance - mean**3) / variance**1.5,
            "days": sums[0] * minutes / DAY,
        }
