"""The model's covariances in closed form.

A day's rain is a function f(X, Y) of two independent standard normals. Expanded in Hermite polynomials with
coefficients f[j, k], two days whose X correlate by a, and whose Y by b, have the covariance Σ f[j, k]·f'[j, k]·aʲ·bᵏ
over all terms but the constant (Mehler's formula).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import hermite_e
from scipy import special

from ...base.arrays import FloatArray
from ...base.calendar import MONTH_DAYS
from .climate import Climate, Hidden

_X_TERMS, _Y_TERMS = 24, 6
_FAR_X, _FAR_Y = 7, 4  # enough between months, where correlations are small
_SCORES = np.linspace(-5, 5, 41)
_WEIGHTS = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()
_LAGS = np.arange(31)
_MONTHS = np.arange(12)


def _hermite(x: FloatArray, terms: int) -> FloatArray:
    """The orthonormal polynomials, along a new last axis."""
    return hermite_e.hermevander(x, terms - 1) / np.sqrt(special.factorial(np.arange(terms)))


_Y_BASIS = _WEIGHTS[:, None] * _hermite(_SCORES, _Y_TERMS)


@dataclass(frozen=True)
class Expansion:
    """A daily quantity at one site."""

    terms: FloatArray  # months × j × k, with the constant zeroed
    mean: FloatArray
    variance: FloatArray
    wet: Hidden
    amount: Hidden


class Expander:
    """Expands a site's wet days and rain. It keeps the part that does not depend on the weights."""

    def __init__(self, climate: Climate) -> None:
        fraction = np.maximum(climate.occurrence.fraction, 1e-12)[:, None]
        x = -special.ndtri(fraction * special.ndtr(-_SCORES))  # X on wet days, by its score among them
        self._x_basis = (climate.occurrence.fraction[:, None] * _WEIGHTS)[..., None] * _hermite(x, _X_TERMS)

    def wet_days(self, climate: Climate) -> Expansion:
        return self._expand(climate, np.ones((12, len(_SCORES), len(_SCORES))))

    def rain(self, climate: Climate) -> Expansion:
        shape = (12, len(_SCORES), len(_SCORES))
        months, passed, amount = (np.broadcast_to(a, shape) for a in np.ix_(_MONTHS, _SCORES, _SCORES))
        return self._expand(climate, climate.depth_mm(months, passed, amount))

    def _expand(self, climate: Climate, values: FloatArray) -> Expansion:
        terms = self._x_basis.transpose(0, 2, 1) @ values @ _Y_BASIS
        mean = terms[:, 0, 0].copy()
        terms[:, 0, 0] = 0
        square = climate.occurrence.fraction * ((values**2 @ _WEIGHTS) @ _WEIGHTS)
        return Expansion(terms, mean, square - mean**2, climate.wet, climate.amount)


@dataclass(frozen=True)
class Coupling:
    """How the shocks of two sites correlate. A site has 1 and 1 with itself."""

    daily: float = 1.0
    slow: float = 1.0  # of the monthly and slow terms


def _series(products: FloatArray, x: FloatArray, y: FloatArray) -> FloatArray:
    """Mehler's sum for months × j × k products, at months × points correlations."""
    return ((_powers(x, _X_TERMS) @ products) * _powers(y, _Y_TERMS)).sum(axis=-1)


def _powers(values: FloatArray, count: int) -> FloatArray:
    return np.vander(values.ravel(), count, increasing=True).reshape(*values.shape, count)


def _shared(a: Hidden, b: Hidden, coupling: Coupling) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The correlation that the slow, the monthly and (by lag) the daily terms give two days of one month."""
    alike = np.sqrt((1 - a.day_lag1**2) * (1 - b.day_lag1**2)) / (1 - a.day_lag1 * b.day_lag1)
    daily = (coupling.daily * alike * np.sqrt(a.day * b.day))[:, None] * (
        (a.day_lag1 + b.day_lag1)[:, None] / 2
    ) ** _LAGS
    return (
        (coupling.slow * np.sqrt(a.slow * b.slow))[:, None],
        (coupling.slow * np.sqrt(a.month * b.month))[:, None],
        daily,
    )


@dataclass(frozen=True)
class Covariances:
    by_lag: FloatArray  # months × lags of 0 to 30 days, within a month
    monthly: FloatArray  # of each month's total
    annual: float
    next_year: float  # of one year's total with the next's

    def window(self, days: int) -> FloatArray:
        """The variance of the total of so many days in a row, by month."""
        return self.by_lag[:, :days] @ (np.where(_LAGS[:days] > 0, 2, 1) * (days - _LAGS[:days]))


def covariances(a: Expansion, b: Expansion | None = None, coupling: Coupling | None = None) -> Covariances:
    """Of a site with itself, or with another."""
    own, b, coupling = b is None, b or a, coupling or Coupling()
    products = a.terms * b.terms
    hidden = ((a.wet, b.wet), (a.amount, b.amount))
    shared = [_shared(*pair, coupling) for pair in hidden]
    by_lag = _series(products, *(slow + month + daily for slow, month, daily in shared))
    if own:
        by_lag[:, 0] = a.variance  # the series converges slowly at a correlation of 1
    monthly = (by_lag * np.where(_LAGS > 0, 2, 1) * np.maximum(MONTH_DAYS[:, None] - _LAGS, 0)).sum(axis=1)

    # Two months share the slow terms alone, apart from the days on either side of their boundary.
    memory = (a.wet.memory + b.wet.memory) / 2
    apart = np.arange(24) - _MONTHS[:, None]
    x, y = (coupling.slow * np.sqrt(np.outer(p.slow, np.tile(q.slow, 2))) * memory ** np.abs(apart) for p, q in hidden)
    first, second = (MONTH_DAYS[:, None, None] * side.terms[:, :_FAR_X, :_FAR_Y] for side in (a, b))
    powers = _powers(x, _FAR_X)[..., None] * _powers(y, _FAR_Y)[..., None, :]
    between = np.einsum("mjk,njk,mnjk->mn", first, np.tile(second, (2, 1, 1)), powers) * (apart != 0)
    across = a.terms * np.roll(b.terms, -1, axis=0)
    with_days = _series(across, *(slow * memory + daily for slow, _, daily in shared))
    boundary = (with_days - _series(across, *(slow * memory for slow, _, _ in shared))) @ _LAGS
    annual = monthly.sum() + between[:, :12].sum() + 2 * boundary[:11].sum()
    return Covariances(by_lag, monthly, float(annual), float(between[:, 12:].sum() + boundary[11]))
