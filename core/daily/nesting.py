"""Giving the totals of a daily model the spread and persistence of the record's. Gontijo (2007), eqs. 4.3 to 4.11.

It knows nothing of rain: it turns monthly totals into factors for their days, so evaporation can use it too.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import FloatArray
from .autoregression import autoregress
from .totals import month_to_month_correlation, variances, year_to_year_correlation

# The equations can make a dry month or year negative. Neither is cut to less than this share of what it was.
LEAST_FACTOR = 0.05
LEAST_YEAR = 0.15  # nor is a year cut to less than this share of the mean year
# A lag-1 correlation from n years errs by 1/√n, and true ones lie within about 1/√30 of zero.
LAG1_PRIOR_YEARS = 30


@dataclass(frozen=True)
class Spread:
    """How a record's totals vary. Deviations are shares of the mean, so they carry over to a wetter or drier site."""

    month_cv: FloatArray
    month_lag1: FloatArray  # with the month before
    year_cv: float
    year_lag1: float

    @classmethod
    def of(cls, monthly: FloatArray) -> Spread:
        """From years × 12 totals, NaN for a gap."""
        by_month, by_year = (np.maximum(variance, 0) for variance in variances(monthly))
        mean = np.nanmean(monthly, axis=0)
        month_cv = np.divide(np.sqrt(by_month), mean, out=np.zeros(12), where=mean > 0)
        year_cv = float(np.sqrt(by_year) / mean.sum())
        pairs = (~np.isnan(monthly[1:] + monthly[:-1])).sum() / 12
        year_lag1 = year_to_year_correlation(monthly) * float(pairs / (pairs + LAG1_PRIOR_YEARS))
        return cls(month_cv, month_to_month_correlation(monthly), year_cv, year_lag1)


@dataclass(frozen=True)
class Moments:
    """Of the daily model's own monthly totals, in theory."""

    mean: FloatArray
    sd: FloatArray


def _factors(wanted: FloatArray, generated: FloatArray) -> FloatArray:
    return np.maximum(np.divide(wanted, generated, out=np.ones(generated.shape), where=generated > 0), LEAST_FACTOR)


def boughton_factors(totals: FloatArray, spread: Spread, model: Moments) -> FloatArray:
    """Years × 12 factors that stretch each year's total about the mean. Eqs. 4.3 and 4.4."""
    annual, mean = totals.sum(axis=1, keepdims=True), model.mean.sum()
    stretch = spread.year_cv * mean / max(float(np.linalg.norm(model.sd)), 1e-12)
    return np.broadcast_to(
        _factors(np.maximum(mean + stretch * (annual - mean), LEAST_YEAR * mean), annual), totals.shape
    )


class Nesting:
    """Months follow Thomas and Fiering's model, and years an AR(1). It carries on from block to block."""

    def __init__(self, spread: Spread, model: Moments, pilot: FloatArray) -> None:
        """`pilot` is many years × 12 totals like the daily model's.

        A month that got no rain stays dry, and none may turn negative, so the nested totals miss the paper's
        theoretical mean and deviation (eqs. 4.10, 4.11). The pilot measures them instead.
        """
        self._spread, self._model = spread, model
        self._last_month = self._last_year = 0.0
        self._month_scale, self._gain = np.ones(12), np.ones(12)
        for _ in range(2):
            nested = pilot * self._month_factors(pilot)
            self._gain *= np.clip(_factors(spread.month_cv * nested.mean(axis=0), nested.std(axis=0)), 0.7, 1.4)
        nested = pilot * self._month_factors(pilot)
        self._month_scale = _factors(model.mean, nested.mean(axis=0))
        self._year_sd = max(float((nested * self._month_scale).sum(axis=1).std()), 1e-12)
        self._last_month = 0.0

    def _month_factors(self, totals: FloatArray) -> FloatArray:
        """Eq. 4.6, without the square that it prints by mistake."""
        model, lag1 = self._model, self._spread.month_lag1
        scores = np.divide(totals - model.mean, model.sd, out=np.zeros(totals.shape), where=model.sd > 0)
        nested = autoregress(np.tile(lag1, len(totals)), (np.sqrt(1 - lag1**2) * scores).ravel(), self._last_month)
        self._last_month = float(nested[-1])
        wanted = model.mean * (1 + self._gain * self._spread.month_cv * nested.reshape(totals.shape))
        return self._month_scale * _factors(wanted, totals)

    def factors(self, totals: FloatArray) -> FloatArray:
        """Years × 12 factors for the days of these monthly totals."""
        by_month, lag1, mean = self._month_factors(totals), self._spread.year_lag1, self._model.mean.sum()
        annual = (totals * by_month).sum(axis=1)
        nested = autoregress(
            np.full(len(annual), lag1), np.sqrt(1 - lag1**2) * (annual - mean) / self._year_sd, self._last_year
        )
        self._last_year = float(nested[-1])
        return by_month * _factors(mean * np.maximum(1 + self._spread.year_cv * nested, LEAST_YEAR), annual)[:, None]
