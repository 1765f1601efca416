"""Wet-day depth by a generalised gamma distribution above the wet threshold."""

from __future__ import annotations

import numpy as np
from scipy import special

from ..base.arrays import BoolArray, FloatArray
from ..base.calendar import MONTH_DAYS
from ..tables.parameters import MonthlyStatistics
from .depth_table import SCORES, DepthTable, expected
from .growth import chance_of_passing

_KNOTS = SCORES[::16]
_SHAPES = np.geomspace(1e4, 1e-2, 300)
_LEVELS = np.linspace(0, 5, 21)


def _shapes(variation: FloatArray, power: float) -> FloatArray:
    moments = [special.gammaln(_SHAPES + order * power) for order in range(3)]
    variations = np.sqrt(np.expm1(moments[2] + moments[0] - 2 * moments[1]))
    return np.exp(np.interp(np.log(variation), np.log(variations), np.log(_SHAPES)))


def _excess(monthly: MonthlyStatistics, threshold_mm: float | FloatArray) -> tuple[FloatArray, BoolArray, FloatArray]:
    """Of depth above the threshold: its mean, whether it varies, and its coefficient of variation."""
    above = np.maximum(monthly.mean - threshold_mm, 0)
    varies = (monthly.sd > 0) & (above > 0)
    return above, varies, np.where(varies, monthly.sd, 1) / np.where(varies, above, 1)


def mean_wettest_mm(sites: MonthlyStatistics, thresholds_mm: FloatArray, powers: FloatArray) -> FloatArray:
    """The mean of the year's wettest day in closed form, from arrays of sites × 12."""
    above, _, variation = _excess(sites, thresholds_mm[:, None])
    shape = np.array([_shapes(row, power) for row, power in zip(variation, powers)])
    scale = np.maximum(above, 1e-9) / special.poch(shape, powers[:, None])
    top_mm = (above + 3 * sites.sd * (sites.wet_fraction > sites.wet_fraction.max(axis=1, keepdims=True) / 2)).max(1)
    levels = top_mm[:, None] * _LEVELS
    passed = special.gammaincc(shape[..., None], (levels[:, None] / scale[..., None]) ** (1 / powers[:, None, None]))
    chances = chance_of_passing(np.einsum("sm,sml->sl", MONTH_DAYS * sites.wet_fraction, passed))
    return thresholds_mm + ((chances[:, 1:] + chances[:, :-1]) * np.diff(levels)).sum(axis=1) / 2


def gamma_depths(monthly: MonthlyStatistics, threshold_mm: float, power: float) -> DepthTable:
    """The threshold plus a gamma variate raised to `power`, with the month's mean and deviation.

    A power of 1 is the gamma distribution; a larger one has a heavier tail.
    """
    above, varies, variation = _excess(monthly, threshold_mm)
    shape = _shapes(variation, power)[:, None]
    # The cube root of a gamma variate is nearly linear in the normal score, so few knots serve.
    roots = np.cbrt(special.gammaincinv(shape, special.ndtr(_KNOTS)))
    excess = np.array([np.interp(SCORES, _KNOTS, root) for root in roots]) ** (3 * power)
    excess = np.where(varies[:, None], excess / expected(excess)[:, None], 1)
    return DepthTable(np.minimum(monthly.mean, threshold_mm)[:, None] + above[:, None] * excess)
