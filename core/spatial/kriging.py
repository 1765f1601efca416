"""Kriging with an exponential covariance and a nugget, fitted by restricted maximum likelihood (REML)."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize
from scipy.spatial.distance import cdist

from ..base.arrays import FloatArray, IntArray

# The likelihood of a large network is summed over neighbourhoods of at most this many gauges.
_NEIGHBOURHOOD = 150
_NUGGET_BOUNDS = (1e-3, 20.0)


@dataclass(frozen=True)
class Covariance:
    """Correlation is exp(−distance / range). The nugget is a share of the sill, which each field has its own of."""

    range_km: float
    nugget: float

    def correlation(self, distance_km: FloatArray) -> FloatArray:
        return np.exp(distance_km * (-1 / self.range_km))

    def matrix(self, distance_km: FloatArray, noise: FloatArray) -> FloatArray:
        return self.correlation(distance_km) + np.diag(self.nugget + noise)


@dataclass(frozen=True)
class Gauged:
    """Fields known at gauges."""

    positions_km: FloatArray
    values: FloatArray  # gauges × fields
    noise: FloatArray  # each gauge's sampling variance, as a share of the sill
    drift: FloatArray  # gauges × terms of the mean, the first a constant

    def __getitem__(self, rows: np.ndarray) -> Gauged:
        return Gauged(self.positions_km[rows], self.values[rows], self.noise[rows], self.drift[rows])


def _neighbourhoods(positions_km: FloatArray, rows: IntArray) -> Iterator[IntArray]:
    if len(rows) <= _NEIGHBOURHOOD:
        yield rows
        return
    longest = np.ptp(positions_km[rows], axis=0).argmax()
    for half in np.array_split(rows[np.argsort(positions_km[rows, longest], kind="stable")], 2):
        yield from _neighbourhoods(positions_km, half)


def fit_covariance(gauged: Gauged, shortest: float = 0.01) -> Covariance:
    """The range and nugget that make all the fields likeliest. The range is at least `shortest` of the span."""
    parts = [gauged[rows] for rows in _neighbourhoods(gauged.positions_km, np.arange(len(gauged.values)))]
    distances = [cdist(part.positions_km, part.positions_km) for part in parts]
    span = max(*(distance.max() for distance in distances), 10.0)
    varying = np.ptp(gauged.values, axis=0) > 1e-9
    if not varying.any():
        return Covariance(span, _NUGGET_BOUNDS[0])
    terms = gauged.drift.shape[1]
    freedom, sides = len(gauged.values) - terms, [np.hstack([part.drift, part.values[:, varying]]) for part in parts]

    def cost(logs: FloatArray) -> float:
        covariance = Covariance(*np.exp(logs))
        whitened, half_log_determinant = [], 0.0
        for part, distance, columns in zip(parts, distances, sides):
            lower = linalg.cholesky(covariance.matrix(distance, part.noise), lower=True, check_finite=False)
            whitened.append(linalg.lapack.dtrtrs(lower, columns, lower=1)[0])
            half_log_determinant += np.log(np.diag(lower)).sum()
        stacked = np.concatenate(whitened)
        drift, values = stacked[:, :terms], stacked[:, terms:]
        basis, triangle = np.linalg.qr(drift)
        squares = ((values - basis @ (basis.T @ values)) ** 2).sum(axis=0)
        half_log_determinant += np.log(np.abs(np.diag(triangle))).sum()
        return float(half_log_determinant + freedom / 2 * np.log(squares + 1e-300).mean())

    starts = np.log(list(itertools.product(span * np.maximum([0.05, 0.2, 0.8], shortest), (0.02, 0.5))))
    bounds = np.log([(span * shortest, 2 * span), _NUGGET_BOUNDS])
    best = optimize.minimize(cost, min(starts, key=cost), method="L-BFGS-B", bounds=bounds, options={"ftol": 1e-7})
    return Covariance(*np.exp(best.x).tolist())


class Kriging:
    """Universal kriging of several fields that share a covariance. It smooths: a gauge's nugget is taken as noise."""

    def __init__(self, gauged: Gauged, covariance: Covariance) -> None:
        self.gauged, self.covariance = gauged, covariance
        count, terms = gauged.drift.shape
        matrix = covariance.matrix(cdist(gauged.positions_km, gauged.positions_km), gauged.noise)
        self._inverse = linalg.inv(np.block([[matrix, gauged.drift], [gauged.drift.T, np.zeros((terms, terms))]]))
        self._dual = self._inverse[:, :count] @ gauged.values
        self.drift_coefficients = self._dual[count:]
        self.sill = np.maximum((gauged.values * self._dual[:count]).sum(axis=0) / (count - terms), 0)

    def _links(self, distance_km: FloatArray, drift: FloatArray) -> FloatArray:
        return np.hstack([self.covariance.correlation(distance_km), drift])

    def predict(self, distance_km: FloatArray, drift: FloatArray) -> FloatArray:
        """Sites × fields, from each site's distances to the gauges and its drift terms."""
        return self._links(distance_km, drift) @ self._dual

    def deviation(self, distance_km: FloatArray, drift: FloatArray) -> FloatArray:
        """Sites × fields: the standard error, against what a gauge of usual record length would show there."""
        links = self._links(distance_km, drift)
        unexplained = (
            1 + self.covariance.nugget + np.median(self.gauged.noise) - ((links @ self._inverse) * links).sum(axis=1)
        )
        return np.sqrt(np.maximum(unexplained, 0)[:, None] * self.sill)

    def leave_one_out(self) -> tuple[FloatArray, FloatArray]:
        """Each gauge's error when kriged from the others, and its standard error. Dubrule (1983)."""
        count = len(self.gauged.values)
        precision = np.maximum(np.diag(self._inverse)[:count, None], 1e-12)
        return -self._dual[:count] / precision, np.sqrt(self.sill / precision)
