"""The three ways to estimate fields at sites, behind one interface."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from ..base.arrays import BoolArray, FloatArray
from ..base.feedback import Feedback
from ..base.settings import Method
from .kriging import Gauged, Kriging, LocalKriging, kriging_of
from .terrain import CANDIDATES

FULL_RECORD_YEARS = 30
# Terrain is used only where it cuts the leave-one-out error by this share, since the best of five may win by luck.
TERRAIN_GAIN = 0.05
GAUGES_PER_TERM = 8
BLOCK_SITES = 1000


@dataclass(frozen=True)
class Gauges:
    positions_km: FloatArray
    years: FloatArray
    terrain: FloatArray  # as `Terrain.terms` gives it

    def __getitem__(self, rows: np.ndarray) -> Gauges:
        return Gauges(self.positions_km[rows], self.years[rows], self.terrain[rows])


@dataclass(frozen=True)
class Places:
    """Sites as an estimator sees them."""

    distance_km: FloatArray  # sites × gauges
    terrain: FloatArray
    positions_km: FloatArray

    def among(self, gauges: BoolArray) -> Places:
        return self if gauges.all() else Places(self.distance_km[:, gauges], self.terrain, self.positions_km)

    def seen_by(self, kriging: Kriging | LocalKriging) -> FloatArray:
        return self.positions_km if isinstance(kriging, LocalKriging) else self.distance_km


def block_sites(gauges: int) -> int:
    """How many sites to take at a time, for their distances to so many gauges to stay small in memory."""
    return int(np.clip(2_000_000 // max(gauges, 1), 1, BLOCK_SITES))


class Weighted:
    """Inverse distance squared, in which a short record weighs less; or the nearest gauge."""

    def __init__(self, gauges: Gauges, values: np.ndarray, method: Method) -> None:
        self._gauges, self._values, self._method = gauges, values, method

    def predict(self, places: Places) -> FloatArray:
        trust = np.minimum(self._gauges.years, FULL_RECORD_YEARS)
        if self._method == Method.NEAREST:  # of gauges on one spot, the longest record
            return self._values[(places.distance_km - 1e-9 * self._gauges.years).argmin(axis=1)]
        weights = trust / np.maximum(places.distance_km, 1e-4) ** 2
        return weights @ self._values / weights.sum(axis=1, keepdims=True)

    def left_out_errors(self) -> FloatArray:
        every, estimates = self._gauges, []
        for rows in np.array_split(np.arange(count := len(every.years)), -(-count // block_sites(count))):
            distance_km = cdist(every.positions_km[rows], every.positions_km)
            distance_km[np.arange(len(rows)), rows] = np.inf
            estimates.append(self.predict(Places(distance_km, every.terrain[rows], every.positions_km[rows])))
        return np.concatenate(estimates) - self._values


class _OnTerrain:
    """Kriging about a mean that follows terrain, among the gauges that the elevation model covers."""

    def __init__(self, plain: Gauged, terrain: FloatArray, covered: BoolArray, name: str) -> None:
        self.name, self.covered = name, covered
        terms = terrain[covered][:, CANDIDATES[name]]
        self._low, self._high = terms.min(axis=0), terms.max(axis=0)
        known = plain[covered]
        gauged = Gauged(known.positions_km, known.values, known.noise, self.drift(terrain[covered]))
        self.kriging = kriging_of(gauged)

    def drift(self, terrain: FloatArray) -> FloatArray:
        # No gauge says what happens on ground higher or steeper than theirs, so the terms stop at their range.
        terms = np.clip((terrain[:, CANDIDATES[self.name]] - self._low) / (self._high - self._low), 0, 1)
        return np.column_stack([np.ones(len(terms)), terms])


class Kriged:
    """Kriging, on the terrain of `candidates` that cross-validation likes best, or on none."""

    def __init__(
        self, gauges: Gauges, values: FloatArray, yearly_variance: float, candidates: list[str], feedback: Feedback
    ) -> None:
        """`yearly_variance` is the sampling variance that a record of one year would have."""
        spread = max(float(values.var(axis=0).mean()), yearly_variance / 100, 1e-12)
        gauged = Gauged(gauges.positions_km, values, yearly_variance / gauges.years / spread, np.ones((len(values), 1)))
        self.plain = kriging_of(gauged)
        self._on_terrain: _OnTerrain | None = None
        self.terrain_gains: dict[str, float] = {}  # the share by which each candidate cuts the error

        covered = ~np.isnan(gauges.terrain).any(axis=1)
        best = TERRAIN_GAIN
        for name in candidates:
            feedback.check()
            terms = gauges.terrain[covered][:, CANDIDATES[name]]
            if covered.sum() < GAUGES_PER_TERM * (terms.shape[1] + 1):
                continue
            if np.linalg.matrix_rank(terms - terms.mean(axis=0), tol=1e-3) < terms.shape[1]:
                continue  # flat land, or an even slope
            model = _OnTerrain(gauged, gauges.terrain, covered, name)
            before = np.linalg.norm(self.plain.leave_one_out()[0][covered])
            gain = float(1 - np.linalg.norm(model.kriging.leave_one_out()[0]) / before) if before > 1e-9 else 0.0
            self.terrain_gains[name] = gain
            if gain > best:
                best, self._on_terrain = gain, model

    @property
    def terrain_used(self) -> str | None:
        return self._on_terrain.name if self._on_terrain else None

    @property
    def kriging(self) -> Kriging | LocalKriging:
        return self._on_terrain.kriging if self._on_terrain else self.plain

    def predict(self, places: Places) -> FloatArray:
        return self._apply("predict", places)

    def deviation(self, places: Places) -> FloatArray:
        return self._apply("deviation", places)

    def _apply(self, method: str, places: Places) -> FloatArray:
        result = getattr(self.plain, method)(places.seen_by(self.plain), np.ones((len(places.terrain), 1)))
        if model := self._on_terrain:
            sites = ~np.isnan(places.terrain).any(axis=1)
            where = places.among(model.covered).seen_by(model.kriging)[sites]
            result[sites] = getattr(model.kriging, method)(where, model.drift(places.terrain[sites]))
        return result

    def leave_one_out(self) -> tuple[FloatArray, FloatArray]:
        errors, deviations = self.plain.leave_one_out()
        if model := self._on_terrain:
            errors[model.covered], deviations[model.covered] = model.kriging.leave_one_out()
        return errors, deviations

    def left_out_errors(self) -> FloatArray:
        return self.leave_one_out()[0]
