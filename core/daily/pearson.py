"""Wet-day depth by Pearson III, corrected to the month's mean and deviation. Zanetti (2003), eqs. 14, 17, 18."""

from __future__ import annotations

import numpy as np
from scipy import special

from ..base.arrays import FloatArray
from ..tables.parameters import MonthlyStatistics
from .depth_table import SCORES, WEIGHTS, DepthTable, expected

# Above this skew Wilson-Hilferty strays from the distribution that it stands for, and the exact one takes over.
WILSON_HILFERTY_LIMIT = 3.0
_EXACT_SCORES = SCORES[::8]


def wilson_hilferty(score: FloatArray, skew: FloatArray | float) -> FloatArray:
    """The standardised Pearson III variate of a normal score: eq. 14, multiplied out so that skew may be 0."""
    k = skew / 6
    y = score - k
    return y * (1 + k * y * (1 + k * y / 3))


def _standard_variates(skew: FloatArray) -> FloatArray:
    variates = wilson_hilferty(SCORES, skew[:, None])
    for month in np.flatnonzero(np.abs(skew) > WILSON_HILFERTY_LIMIT):
        shape, side = 4 / skew[month] ** 2, np.sign(skew[month])
        gamma = special.gammainccinv(shape, special.ndtr(-side * _EXACT_SCORES))
        variates[month] = np.interp(SCORES, _EXACT_SCORES, side * (gamma - shape) / np.sqrt(shape))
    return variates


def _excess(variate: FloatArray, variation: float) -> FloatArray:
    """max(0, variate − cut), scaled to a mean of 1, with the cut that gives this coefficient of variation."""
    variate = variate - expected(variate)
    spread = np.sqrt(expected(variate**2))
    if variate[0] * variation >= -spread:  # the floor is never reached
        return 1 + variate * (variation / spread)
    # With the cut at each entry in turn, the sums over the entries above it give the excess's moments.
    mass, first, second = (np.cumsum((WEIGHTS * variate**power)[::-1])[::-1] for power in range(3))
    mean = first - variate * mass
    square = second - 2 * variate * first + variate**2 * mass
    entry = int(np.argmax(square >= (1 + variation**2) * mean**2))
    entry = min(max(entry, 1), len(variate) - 2)
    # Between two entries the same ones lie above the cut, so the variation has a closed form.
    above_mean = first[entry] / mass[entry]
    above_variance = max(second[entry] / mass[entry] - above_mean**2, 0)
    gap = np.sqrt(above_variance / max(mass[entry] * (1 + variation**2) - 1, 1e-12))
    excess = np.maximum(variate - min(above_mean - gap, variate[-1] - 1e-9), 0)
    return excess / expected(excess)


def pearson_depths(monthly: MonthlyStatistics, threshold_mm: float) -> DepthTable:
    """Each month's depths: the variate, scaled and shifted, and never under the wet threshold.

    The thesis scales and stretches each finished run, and calls depths under the threshold dry. Here the same
    linear correction is solved once for the distribution, with those days kept wet at the threshold. So wet
    days are not lost, and a short run keeps its sampling spread.
    """
    depths = monthly.mean[:, None] * np.ones(len(SCORES))
    variates = _standard_variates(monthly.skew)
    for month in np.flatnonzero((monthly.sd > 0) & (monthly.mean > threshold_mm)):
        above = monthly.mean[month] - threshold_mm
        depths[month] = threshold_mm + above * _excess(variates[month], monthly.sd[month] / above)
    return DepthTable(depths)
