"""Wet-day depth by a generalised gamma distribution above the wet threshold."""

from __future__ import annotations

import numpy as np
from scipy import special

from ..tables.parameters import MonthlyStatistics
from .depth_table import SCORES, DepthTable, expected

_KNOTS = SCORES[::16]
_SHAPES = np.geomspace(1e4, 1e-2, 300)


def gamma_depths(monthly: MonthlyStatistics, threshold_mm: float, power: float) -> DepthTable:
    """The threshold plus a gamma variate raised to `power`, with the month's mean and deviation.

    A power of 1 is the gamma distribution; a larger one has a heavier tail.
    """
    above = np.maximum(monthly.mean - threshold_mm, 0)
    varies = (monthly.sd > 0) & (above > 0)
    variation = np.where(varies, monthly.sd, 1) / np.where(varies, above, 1)
    moments = [special.gammaln(_SHAPES + order * power) for order in range(3)]
    variations = np.sqrt(np.expm1(moments[2] + moments[0] - 2 * moments[1]))
    shape = np.exp(np.interp(np.log(variation), np.log(variations), np.log(_SHAPES)))[:, None]
    # The cube root of a gamma variate is nearly linear in the normal score, so few knots serve.
    roots = np.cbrt(special.gammaincinv(shape, special.ndtr(_KNOTS)))
    excess = np.array([np.interp(SCORES, _KNOTS, root) for root in roots]) ** (3 * power)
    excess = np.where(varies[:, None], excess / expected(excess)[:, None], 1)
    return DepthTable(np.minimum(monthly.mean, threshold_mm)[:, None] + above[:, None] * excess)
