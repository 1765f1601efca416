"""Wet-day depth as a tabulated function of a normal score."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import FloatArray, IntArray

# Scores beyond ±6 come once in 500 million days, and take the table's end.
_REACH, _STEPS = 6.0, 768
SCORES = np.linspace(-_REACH, _REACH, _STEPS + 1)
# The probability that each score stands for: the trapezium rule, which is all but exact for a normal density.
WEIGHTS = np.exp(-(SCORES**2) / 2) / np.exp(-(SCORES**2) / 2).sum()


def expected(values: FloatArray) -> FloatArray:
    """The mean over the scores. Not by `@`, whose rounding changes with the number of BLAS threads."""
    return (values * WEIGHTS).sum(axis=-1)


@dataclass(frozen=True)
class DepthTable:
    depths_mm: FloatArray  # 12 months × SCORES

    def at(self, month_index: IntArray, score: FloatArray) -> FloatArray:
        """The depths in mm at these scores, by linear interpolation."""
        return interpolated(self.depths_mm.ravel(), month_index * (_STEPS + 1), _position(score))

    def each_month_at(self, score: FloatArray) -> FloatArray:
        """The same for all 12, along a new first axis."""
        entry = (position := _position(score)).astype(np.intp)
        return self.depths_mm.take(entry, axis=1) + (position - entry) * np.diff(self.depths_mm).take(entry, axis=1)


def _position(score: FloatArray) -> FloatArray:
    return np.clip((score + _REACH) * (_STEPS / (2 * _REACH)), 0, _STEPS - 1e-9)


def interpolated(table: FloatArray, row_start: IntArray, position: FloatArray) -> FloatArray:
    """Values of a flattened table at fractional positions along its rows."""
    entry = position.astype(np.intp)
    fraction = position - entry
    entry += row_start
    low = table.take(entry)
    return low + fraction * (table.take(entry + 1) - low)
