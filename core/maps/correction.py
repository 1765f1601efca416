"""Carrying what long runs found at a few cells to all of them, by kriging among climates rather than places."""

from __future__ import annotations

import numpy as np
from scipy.spatial.distance import cdist

from ..base.arrays import FloatArray, IntArray
from ..spatial.kriging import Gauged, Kriging, fit_covariance

_SCALE = 100  # makes a step between climates as long as kriging expects one in km
_BLOCK = 5000


def spread_cells(traits: FloatArray, count: int) -> IntArray:
    """The most usual cell, then each time the one least like those before. Too few are repeated."""
    chosen = [int(np.linalg.norm(traits - np.median(traits, axis=0), axis=1).argmin())]
    apart = np.full(len(traits), np.inf)
    while len(chosen) < count:
        apart = np.minimum(apart, np.linalg.norm(traits - traits[chosen[-1]], axis=1))
        if apart.max() < 1e-6:
            break
        chosen.append(int(apart.argmax()))
    return np.resize(chosen, count)


def smoothed(traits: FloatArray, sampled: IntArray, values: FloatArray) -> tuple[FloatArray, float]:
    """`values`, found at the `sampled` cells, at every cell; and their standard error at the median one."""
    known = Gauged(_SCALE * traits[sampled], values[:, None], np.zeros(len(values)), np.ones((len(values), 1)))
    # A short range would take each run's luck for a feature, and speckle the map.
    kriging, fields, variances = Kriging(known, fit_covariance(known, shortest=1)), [], []
    for start in range(0, len(traits), _BLOCK):
        distance = cdist(_SCALE * traits[start : start + _BLOCK], known.positions_km)
        fields.append(kriging.predict(distance, drift := np.ones((len(distance), 1)))[:, 0])
        variances.append(kriging.deviation(distance, drift)[:, 0] ** 2)
    noise = kriging.covariance.nugget * kriging.sill[0]  # the runs' own, which the smooth field does not keep
    return np.concatenate(fields), float(np.sqrt(max(np.median(np.concatenate(variances)) - noise, 0)))
