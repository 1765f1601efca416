"""Distributions of annual maxima. Samples lie along the last axis."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..base.arrays import FloatArray
from ..base.randomness import Streams
from ..base.settings import Distribution

_RESAMPLES = 500
_MOST_RESAMPLED_YEARS = 500
_GEV_SHAPES = (-0.5, 0.5)


def reduced_variate(period: ArrayLike) -> FloatArray:
    return -np.log(-np.log1p(-1 / np.asarray(period, float)))


def gumbel_parameters(mean: ArrayLike, sd: ArrayLike, years: int) -> tuple[FloatArray, FloatArray]:
    """Location and scale with Gumbel's finite-sample Yn and Sn. Back and Uggioni, eqs. 18 and 19."""
    reduced = -np.log(-np.log(np.arange(1, years + 1) / (years + 1)))
    scale = np.asarray(sd) / reduced.std()
    return mean - reduced.mean() * scale, scale


def _gev_parameters(ordered: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Location, scale and Hosking's shape k (negative for a heavy tail), by L-moments. Hosking et al. (1985)."""
    rank, count = np.arange(ordered.shape[-1]), ordered.shape[-1]
    b0, b1 = ordered.mean(axis=-1), (ordered * rank / (count - 1)).mean(axis=-1)
    b2 = (ordered * rank * (rank - 1) / ((count - 1) * (count - 2))).mean(axis=-1)
    spread = np.maximum(2 * b1 - b0, 1e-12)
    c = spread / np.maximum(3 * b2 - b0, spread) - np.log(2) / np.log(3)
    shape = np.clip(7.8590 * c + 2.9554 * c**2, *_GEV_SHAPES)
    shape = np.where(np.abs(shape) < 1e-6, 1e-6, shape)
    scale = spread * shape / (special.gamma(1 + shape) * (1 - 2**-shape))
    return b0 - scale * (1 - special.gamma(1 + shape)) / shape, scale, shape


def _values(ordered: FloatArray, distribution: Distribution, reduced: FloatArray) -> FloatArray:
    """The fitted distribution's values at these reduced variates, along a new last axis."""
    if distribution == Distribution.GUMBEL:
        location, scale = gumbel_parameters(ordered.mean(axis=-1), ordered.std(axis=-1, ddof=1), ordered.shape[-1])
        return np.asarray(location)[..., None] + np.asarray(scale)[..., None] * reduced
    location, scale, shape = (np.asarray(value)[..., None] for value in _gev_parameters(ordered))
    return location - scale * np.expm1(-shape * reduced) / shape


def quantiles(
    maxima: FloatArray, distribution: Distribution, periods: ArrayLike
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The values of these return periods, and their 95% limits by a parametric bootstrap-t."""
    ordered, reduced = np.sort(maxima), reduced_variate(periods)
    values = _values(ordered, distribution, reduced)
    years = min(len(ordered), _MOST_RESAMPLED_YEARS)  # errors of a longer sample shrink as its square root
    draws = np.sort(Streams(0).rng("limits").gumbel(size=(_RESAMPLES, years)))
    samples = _values(ordered, distribution, draws.ravel()).reshape(draws.shape)
    errors = (_values(samples, distribution, reduced) - values) / np.maximum(samples.std(axis=1, keepdims=True), 1e-12)
    over, under = np.quantile(errors, [0.975, 0.025], axis=0) * ordered.std() * np.sqrt(years / len(ordered))
    return values, np.clip(values - over, 0, values), np.maximum(values - under, values)
