"""Quantities that change smoothly through the 366 days of the year."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from ..base.arrays import FloatArray
from ..base.calendar import MONTH_DAYS

_EDGES = np.append(0, np.cumsum(MONTH_DAYS))
_MIDDLES = np.arange(366) + 0.5
_TURN = 2 * np.pi * _MIDDLES / _EDGES[-1]
WAVES = np.array([np.ones(366), np.cos(_TURN), np.sin(_TURN), np.cos(2 * _TURN), np.sin(2 * _TURN)])
_MONTHS = np.minimum(np.digitize(_MIDDLES, _EDGES) - 1, 11)[:, None] == np.arange(12)


def by_month(daily: FloatArray) -> FloatArray:
    return daily @ (_MONTHS / _MONTHS.sum(axis=0))


@cache
def _smoother() -> FloatArray:
    """Months × days: the slope of a periodic spline through the year's running total."""
    shares = MONTH_DAYS / _EDGES[-1]
    totals = np.vstack([np.zeros(12), np.cumsum(MONTH_DAYS[:, None] * (np.eye(12) - shares), axis=0)])
    totals[-1] = 0
    return (CubicSpline(_EDGES, totals, bc_type="periodic")(_MIDDLES, 1) + shares).T


def smooth(monthly: FloatArray) -> FloatArray:
    """Daily values without steps, which keep each month's mean."""
    return monthly @ _smoother()
