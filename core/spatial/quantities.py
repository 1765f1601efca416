"""The 60 classic numbers as quantities that vary smoothly in space, and the way back.

Interpolating the mean and the probabilities apart would bias their product, the total. So the total is interpolated,
and the mean is whatever delivers it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..base.arrays import BoolArray, FloatArray
from ..base.calendar import MONTH_DAYS
from ..base.markov import wet_fractions
from ..tables.parameters import PREFIXES, MonthlyStatistics, Parameters

ANNUAL = "annual"
# The sampling variance of each quantity in a record of one year, roughly, in Brazilian climates.
YEARLY_VARIANCE = {
    ANNUAL: 0.25**2,
    "share": 0.7**2,
    "wet": 0.6**2,
    "persistence": 0.2**2,
    "variation": 0.3**2,
    "skew": 2.0**2,
}
# Added before taking logarithms, so that a rainless month has a value.
_LEAST_SHARE, _LEAST_WET = 0.002, 0.005
# How far beyond the gauges' range for its month a site's mean wet-day depth may go.
_MEAN_LEEWAY = 1.4


def from_share(share: FloatArray) -> FloatArray:
    return np.log(share + _LEAST_SHARE)


def from_wet_fraction(fraction: FloatArray) -> FloatArray:
    return special.logit((fraction + _LEAST_WET) / (1 + 2 * _LEAST_WET))


def to_quantities(gauges: MonthlyStatistics, threshold_mm: float | FloatArray) -> dict[str, FloatArray]:
    """Each quantity as gauges × months (or × 1), from arrays of gauges × 12."""
    totals = gauges.total_mm
    annual = np.maximum(totals.sum(axis=1, keepdims=True), 1e-3)
    persistence = gauges.pww - gauges.pwd
    steady_wet = gauges.pwd / np.maximum(1 - persistence, 1e-9)
    excess = gauges.mean - threshold_mm
    shaped = (gauges.sd > 0) & (excess > 0)
    return {
        ANNUAL: np.log(annual),
        "share": from_share(totals / annual),
        "wet": from_wet_fraction(steady_wet),
        "persistence": persistence,
        "variation": _filled(gauges.sd / np.where(shaped, excess, 1), shaped),
        "skew": _filled(gauges.skew, shaped),
    }


def _filled(values: FloatArray, known: BoolArray) -> FloatArray:
    """A month too dry to have a value takes the mean of the gauges that have one."""
    return np.where(known, values, (values * known).sum(axis=0) / np.maximum(known.sum(axis=0), 1))


@dataclass(frozen=True)
class Bounds:
    """The least and the most that a site may have, for all months or for each."""

    quantities: Mapping[str, tuple[ArrayLike, ArrayLike]]
    mean_mm: tuple[ArrayLike, ArrayLike]
    most_sd_mm: ArrayLike

    @classmethod
    def of(cls, gauges: MonthlyStatistics, threshold_mm: float) -> Bounds:
        known = to_quantities(gauges, threshold_mm)
        lowest = np.where(gauges.mean > 0, gauges.mean, gauges.mean.max()).min(axis=0) / _MEAN_LEEWAY
        return cls(
            {name: (values.min(axis=0), values.max(axis=0)) for name, values in known.items()},
            (lowest, gauges.mean.max(axis=0) * _MEAN_LEEWAY),
            2 * _MEAN_LEEWAY * gauges.sd.max(axis=0),
        )


def stacked_months(gauges: Sequence[Parameters]) -> MonthlyStatistics:
    """As gauges × 12."""
    return MonthlyStatistics(*(np.array([getattr(gauge.monthly, name) for gauge in gauges]) for name in PREFIXES))


def monthly_totals_mm(sites: Mapping[str, FloatArray]) -> FloatArray:
    share = np.exp(sites["share"]) - _LEAST_SHARE
    share[share < 1e-9] = 0
    return np.exp(sites[ANNUAL]) * share / np.maximum(share.sum(axis=1, keepdims=True), 1e-9)


def from_quantities(
    sites: Mapping[str, FloatArray], gauges: MonthlyStatistics | Bounds, threshold_mm: float
) -> MonthlyStatistics:
    """Valid parameters, sites × 12, whose annual rain is the interpolated one. They stay within the gauges' bounds."""
    bounds = gauges if isinstance(gauges, Bounds) else Bounds.of(gauges, threshold_mm)

    def bounded(name: str) -> FloatArray:
        return np.clip(sites[name], *bounds.quantities[name])

    totals = monthly_totals_mm({**sites, "share": bounded("share")})
    rains = totals > 0

    least = threshold_mm * (1 + 1e-6)
    limits = [np.maximum(limit, least) for limit in bounds.mean_mm]
    steady_wet = np.clip(special.expit(bounded("wet")) * (1 + 2 * _LEAST_WET) - _LEAST_WET, 1e-6, 1)
    persistence = np.minimum(bounded("persistence"), 0.99)
    # Where total and wet days disagree, as they can in a dry month, the wet days give way.
    for _ in range(4):
        pwd = np.clip(steady_wet * (1 - persistence), 0, 1) * rains
        pww = np.clip(pwd + persistence, 0, 1) * rains
        mean = totals / np.maximum(MONTH_DAYS * wet_fractions(pww, pwd), 1e-12)
        correction = np.where(rains, mean / np.clip(mean, *limits), 1)
        if np.allclose(correction, 1, atol=1e-3):
            break
        steady_wet = np.minimum(steady_wet * correction, 1)
    mean = np.clip(mean, least, 2 * limits[1]) * rains
    sd = np.clip(bounded("variation") * (mean - threshold_mm), 0, bounds.most_sd_mm) * rains
    return MonthlyStatistics(mean, sd, bounded("skew") * rains, pww, pwd)
