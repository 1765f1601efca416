"""Kriging of fields that vary at several scales at once, from gauges of unequal quality.

The covariance is a sum of Matérn (3/2) terms of fixed ranges, and of kinds of noise. Such a surface has no cusp at a
gauge. The records give each term's variance, by restricted likelihood (the update of Wood and Fasiolo, 2017).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from ..base.arrays import FloatArray
from .neighbours import patches

_ROUNDS = 20
_BLOCK_PAIRS = 100_000


def matern(distance_km: FloatArray, range_km: float) -> FloatArray:
    """It falls to 0.74 at the range, and under 0.05 at five times that."""
    scaled = np.maximum(distance_km * (-1 / range_km), -50)
    return np.exp(scaled) * (1 - scaled)


@dataclass(frozen=True)
class Points:
    positions_km: FloatArray
    drift: FloatArray  # points × terms of the mean, each of the order of 1
    strength: FloatArray  # points × scales: how strong each scale is there

    def __getitem__(self, rows: np.ndarray | slice) -> Points:
        return Points(self.positions_km[rows], self.drift[rows], self.strength[rows])

    def links(self, others: Points, ranges_km: Sequence[float]) -> list[FloatArray]:
        """Each scale's covariance with the others, for a variance of 1."""
        distance_km = cdist(self.positions_km, others.positions_km)
        by_range = {range_km: matern(distance_km, range_km) for range_km in set(ranges_km)}
        return [
            by_range[range_km] if (own == 1).all() and (other == 1).all() else own[:, None] * by_range[range_km] * other
            for range_km, own, other in zip(ranges_km, self.strength.T, others.strength.T)
        ]


def _inverse(matrix: FloatArray) -> FloatArray:
    lower = np.tril(linalg.lapack.dpotri(linalg.cholesky(matrix, lower=True, check_finite=False), lower=1)[0])
    return lower + np.tril(lower, -1).T


def fit_variances(
    points: Points,
    values: FloatArray,
    noises: FloatArray,
    ranges_km: Sequence[float],
    expected: FloatArray,
    trust: float,
    patch: int = 450,
) -> FloatArray:
    """Of each scale, and then of each kind of noise. `noises` is points × kinds, and `values` points × fields.

    They start at `expected`, which counts as much as `trust` independent values.
    """
    loose, count = 10 * float(np.mean(values**2)), len(ranges_km)
    parts = [(rows, points[rows].links(points[rows], ranges_km)) for rows in patches(points.positions_km, patch, 8)]
    variances = expected
    for _ in range(_ROUNDS):
        squares, freedom = np.zeros((2, len(variances)))
        for rows, links in parts:
            matrix = loose * points.drift[rows] @ points.drift[rows].T + np.diag(noises[rows] @ variances[count:])
            inverse = _inverse(sum((variance * link for variance, link in zip(variances, links)), matrix))
            dual = inverse @ values[rows]
            products = dual @ dual.T / values.shape[1]
            squares += [*(np.vdot(products, link) for link in links), *(np.diag(products) @ noises[rows])]
            freedom += [*(np.vdot(inverse, link) for link in links), *(np.diag(inverse) @ noises[rows])]
        variances = (variances**2 * squares + trust * expected) / (variances * freedom + trust)
    return variances


class Surface:
    """Fields that share a covariance. The drift's coefficients are left almost free."""

    def __init__(self, points: Points, values: FloatArray, noises: FloatArray, ranges_km: Sequence[float]) -> None:
        self._points, self._ranges_km, self._mean = points, ranges_km, values.mean(axis=0)
        values, terms = values - self._mean, len(ranges_km) + noises.shape[1]
        spread = float(np.mean(values**2)) + 1e-12
        typical = np.append(np.ones(len(ranges_km)), noises.sum(axis=0) / np.maximum((noises > 0).sum(axis=0), 1))
        expected = spread / terms / 10 / np.where(typical > 0, typical, 1)
        variances = fit_variances(points, values, noises, ranges_km, expected, trust=0.05)
        self.scale_variances, self.noise_variances = np.split(variances, [len(ranges_km)])
        self._loose = 10 * spread
        matrix = np.vstack([self._covariance(points[rows]) for rows in self._blocks(points)])
        matrix[np.diag_indices_from(matrix)] += noises @ self.noise_variances
        self._lower = linalg.cholesky(matrix, lower=True, overwrite_a=True, check_finite=False)
        self._dual = linalg.cho_solve((self._lower, True), values, check_finite=False)

    @property
    def drift_coefficients(self) -> FloatArray:
        return self._loose * self._points.drift.T @ self._dual

    def _blocks(self, points: Points) -> list[slice]:
        size = max(_BLOCK_PAIRS // len(self._points.drift), 1)
        return [slice(start, start + size) for start in range(0, len(points.drift), size)]

    def _covariance(self, points: Points) -> FloatArray:
        links = zip(self.scale_variances, points.links(self._points, self._ranges_km))
        return sum((variance * link for variance, link in links), self._loose * points.drift @ self._points.drift.T)

    def at(self, points: Points) -> FloatArray:
        """Points × fields."""
        found = self._mean + points.drift @ self.drift_coefficients
        duals = [
            variance * own[:, None] * self._dual for variance, own in zip(self.scale_variances, self._points.strength.T)
        ]
        for rows in self._blocks(points):
            distance_km = cdist(points.positions_km[rows], self._points.positions_km)
            linked = cache(partial(matern, distance_km))
            for range_km, strength, dual in zip(self._ranges_km, points.strength[rows].T, duals):
                if strength.any():
                    found[rows] += strength[:, None] * (linked(range_km) @ dual)
        return found

    def variance_at(self, points: Points) -> FloatArray:
        """Of the error there, without a gauge's noise."""
        whole = points.strength**2 @ self.scale_variances + self._loose * (points.drift**2).sum(axis=1)
        explained = [
            (linalg.lapack.dtrtrs(self._lower, self._covariance(points[rows]).T, lower=1)[0] ** 2).sum(axis=0)
            for rows in self._blocks(points)
        ]
        return np.maximum(whole - np.concatenate(explained), 0)

    def left_out(self) -> tuple[FloatArray, FloatArray]:
        """How far each gauge is above what the others give there, and the deviation of that. Dubrule (1983)."""
        precision = (linalg.lapack.dtrtri(self._lower, lower=1)[0] ** 2).sum(axis=0)[:, None]
        return self._dual / precision, precision**-0.5
