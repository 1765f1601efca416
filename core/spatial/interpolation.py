"""Parameters at ungauged sites, with the error of their annual rain."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..base.arrays import BoolArray, FloatArray
from ..base.feedback import Feedback
from ..base.i18n import listed, tr
from ..base.settings import Method
from ..tables import columns
from ..tables.geometry import ground_km, lon_lat, outside_hull, positions_km
from ..tables.parameters import PREFIXES, MonthlyStatistics, Parameters
from ..tables.stations import Station
from ..tables.storm_origin import has_own_storms
from .estimates import Estimate, Estimates
from .estimators import BLOCK_SITES as BLOCK_SITES
from .estimators import FULL_RECORD_YEARS, Gauges, Kriged, Places, Weighted, block_sites
from .quantities import ANNUAL, YEARLY_VARIANCE, Bounds, from_quantities, stacked_months, to_quantities
from .terrain import CANDIDATES, Terrain

MIN_KRIGING_GAUGES = 8
# Where the gauges cannot tell, the error (as a share of annual rain) grows with distance about as it does in Rio de
# Janeiro.
_LEAST_ERROR, _FAR_ERROR, _FAR_KM = 0.1, 0.45, 100.0


@dataclass(frozen=True)
class _Carried:
    """A family of optional columns, from the gauges that have it."""

    names: list[str]
    gauges: BoolArray
    values: FloatArray | None  # None where each site takes its nearest gauge's
    estimator: Kriged | Weighted


class Interpolator:
    def __init__(
        self, gauges: Sequence[Parameters], method: Method, terrain: Terrain | None, feedback: Feedback
    ) -> None:
        """`gauges` are those that passed `screen_gauges`."""
        self.gauges = gauges
        self._terrain, self._feedback = terrain, feedback
        lon, lat = lon_lat([gauge.station for gauge in self.gauges])
        years = np.array([gauge.years or FULL_RECORD_YEARS for gauge in self.gauges], dtype=float)
        self.network = Gauges(positions_km(lon, lat), years, self._terrain_terms(lon, lat))
        self.method = self._possible(method, self.network)
        if self.method != method:
            feedback.warn(
                tr(
                    "Kriging needs gauges at {needed} places, so inverse distance is used instead. Gauges: {count}.",
                    needed=MIN_KRIGING_GAUGES,
                    count=len(self.gauges),
                )
            )
        self._threshold_mm = min(gauge.wet_threshold_mm for gauge in self.gauges)
        self._known = stacked_months(self.gauges)
        self._bounds = Bounds.of(self._known, self._threshold_mm)
        quantities = to_quantities(self._known, self._threshold_mm)
        self.log_annual = quantities.pop(ANNUAL)

        # Annual rain is kriged whatever the method, since that says how the error grows away from the gauges.
        self.kriged_annual: Kriged | None = None
        if self._possible(Method.KRIGING, self.network) == Method.KRIGING:
            tried = list(CANDIDATES) if terrain and self.method == Method.KRIGING else []
            self.kriged_annual = Kriged(self.network, self.log_annual, YEARLY_VARIANCE[ANNUAL], tried, feedback)
        self.terrain_used = self.kriged_annual.terrain_used if self.kriged_annual else None
        self._estimators = {ANNUAL: self.annual_estimator(self.method)}
        for name, values in quantities.items():
            self._estimators[name] = self._estimator(self.network, values, YEARLY_VARIANCE[name])
        self._carried = list(self._optional_families())
        self._error_scale = self._calibrate()
        # Leaving gauges out tests the error only as far as they lie from each other.
        self._tested_km = 0.0
        if self.kriged_annual:
            self._tested_km = 2 * cKDTree(self.network.positions_km).query(self.network.positions_km, k=2)[0].max()
        if terrain:
            self._report_terrain()

    @staticmethod
    def _possible(method: Method, gauges: Gauges) -> Method:
        places = len(np.unique(np.round(gauges.positions_km, 1), axis=0))
        return Method.INVERSE_DISTANCE if method == Method.KRIGING and places < MIN_KRIGING_GAUGES else method

    def _terrain_terms(self, lon: FloatArray, lat: FloatArray) -> FloatArray:
        return self._terrain.terms(lon, lat) if self._terrain else np.full((len(lon), 4), np.nan)

    def annual_estimator(self, method: Method) -> Kriged | Weighted:
        if method == Method.KRIGING and self.kriged_annual:
            return self.kriged_annual
        return Weighted(self.network, self.log_annual, method)

    def _estimator(self, gauges: Gauges, values: FloatArray, yearly_variance: float) -> Kriged | Weighted:
        self._feedback.check()
        method = self._possible(self.method, gauges)
        if method != Method.KRIGING:
            return Weighted(gauges, values, method)
        return Kriged(gauges, values, yearly_variance, [self.terrain_used] if self.terrain_used else [], self._feedback)

    def _optional_families(self) -> Iterator[_Carried]:
        for family in columns.PARAMETER_FAMILIES:
            names = [column.name for column in family.columns]
            present = np.array([[name in gauge.optional for name in names] for gauge in self.gauges])
            having = present.all(axis=1) if family.smooth else present.any(axis=1)
            if family.columns == columns.STORM_PARAMETERS:  # a region's storms are not a gauge's to lend
                having &= [has_own_storms(gauge.optional) for gauge in self.gauges]
            rows = np.flatnonzero(having)
            if not len(rows):
                continue
            if family.smooth:
                values = np.array([[self.gauges[row].optional[name] for name in names] for row in rows])
                # As if a record of ten years had as much noise as there is spread between gauges.
                estimator = self._estimator(self.network[rows], values, 10 * float(values.var(axis=0).mean()))
                yield _Carried(names, having, values, estimator)
            else:
                yield _Carried(names, having, None, Weighted(self.network[rows], rows[:, None], Method.NEAREST))

    def _calibrate(self) -> float:
        """The factor on the standard error that puts 95% of left-out gauges within two of it."""
        if len(self.gauges) < 2:
            self._feedback.warn(tr("With one gauge, every site gets its parameters, and the error is only typical."))
            return _LEAST_ERROR
        errors = np.abs(np.expm1(-self._estimators[ANNUAL].left_out_errors()[:, 0]))  # as shares of the estimate
        if not self.kriged_annual:  # too few errors to take a quantile of, and they may all be small by luck
            return max(float(np.sqrt(np.mean(errors**2))), _LEAST_ERROR)
        scores = np.sort(errors / np.maximum(self.kriged_annual.leave_one_out()[1][:, 0], 1e-9))
        return max(float(scores[min(math.ceil(0.95 * (len(scores) + 1)), len(scores)) - 1]) / 2, 1.0)

    def _report_terrain(self) -> None:
        missed = np.isnan(self.network.terrain).any(axis=1)
        if missed.any():
            ids = [gauge.station.id for gauge, lost in zip(self.gauges, missed) if lost]
            self._feedback.warn(tr("The elevation model misses these gauges: {stations}.", stations=listed(ids)))
        self._feedback.info(self.terrain_verdict())

    def terrain_verdict(self) -> str:
        gains = self.kriged_annual.terrain_gains if self.kriged_annual else {}
        if self.terrain_used:
            return tr(
                "Terrain helps and is used: {terms} cut the cross-validation error of annual rain by {gain:.0f}%.",
                terms=tr(self.terrain_used),
                gain=100 * gains[self.terrain_used],
            )
        if gains:
            return tr("Terrain is not used: in cross-validation it does not help.")
        return tr("Terrain is not used: it needs kriging, and 16 gauges on uneven land in the elevation model.")

    def estimate(self, sites: Sequence[Station]) -> Iterator[Estimate]:
        """An estimate for each site, in order. The sites must have positions."""
        for block in self.blocks(sites):
            yield from block.estimates()

    def blocks(self, sites: Sequence[Station]) -> Iterator[Estimates]:
        size = block_sites(len(self.gauges))
        return (self._estimate_block(sites[start : start + size]) for start in range(0, len(sites), size))

    def _estimate_block(self, sites: Sequence[Station]) -> Estimates:
        self._feedback.check()
        lon, lat = lon_lat(sites)
        positions = positions_km(lon, lat)
        places = Places(cdist(positions, self.network.positions_km), self._terrain_terms(lon, lat), positions)
        monthly = self._monthly(places)
        spread = self.kriged_annual.deviation(places)[:, 0] if self.kriged_annual else 1.0
        nearest_km = ground_km(places.distance_km.min(axis=1))
        beyond_km = np.maximum(nearest_km - self._tested_km, 0)
        unforeseen = _FAR_ERROR * np.sqrt(-np.expm1(-beyond_km / _FAR_KM))
        annual_se = monthly.total_mm.sum(axis=1) * np.maximum(spread * self._error_scale, unforeseen)
        outside = outside_hull(self.network.positions_km, positions)
        off_terrain = np.isnan(places.terrain).any(axis=1) & bool(self.terrain_used)
        return Estimates(
            sites, monthly, self._threshold_mm, self._optional(places), annual_se, nearest_km, outside, off_terrain
        )

    def _monthly(self, places: Places) -> MonthlyStatistics:
        if self.method == Method.NEAREST or len(self.gauges) == 1:
            rows = Weighted(self.network, np.arange(len(self.gauges)), Method.NEAREST).predict(places)
            return MonthlyStatistics(*(getattr(self._known, name)[rows] for name in PREFIXES))
        quantities = {name: estimator.predict(places) for name, estimator in self._estimators.items()}
        return from_quantities(quantities, self._bounds, self._threshold_mm)

    def _optional(self, places: Places) -> dict[str, np.ndarray]:
        found = {}
        for family in self._carried:
            self._feedback.check()
            estimates = family.estimator.predict(places.among(family.gauges))
            if family.values is None:
                used, nearest = np.unique(estimates[:, 0], return_inverse=True)
                for name in family.names:
                    found[name] = np.array([self.gauges[gauge].optional.get(name) for gauge in used], object)[nearest]
            else:  # within the gauges' range, so valid if theirs are
                estimates = np.clip(estimates, family.values.min(axis=0), family.values.max(axis=0))
                found.update(zip(family.names, estimates.T))
        return found


def site_blocks(interpolator: Interpolator, sites: Sequence[Station], feedback: Feedback) -> Iterator[Estimates]:
    """At the end, the log names the doubtful sites."""
    outside, off_terrain, done = [], [], 0
    for block in interpolator.blocks(sites):
        feedback.progress(done / len(sites))
        done += len(block.sites)
        yield block
        outside += [site.id for site in compress(block.sites, block.outside)]
        off_terrain += [site.id for site in compress(block.sites, block.off_terrain)]
    warn_of_doubtful_sites(outside, off_terrain, feedback)


def site_rows(interpolator: Interpolator, sites: Sequence[Station], feedback: Feedback) -> Iterator[dict[str, object]]:
    """The same, as each site's row of the parameter layer."""
    return (one.to_row() for block in site_blocks(interpolator, sites, feedback) for one in block.estimates())


def warn_of_doubtful_sites(outside: Sequence[str], off_terrain: Sequence[str], feedback: Feedback) -> None:
    if outside:
        feedback.warn(
            tr(
                "These sites lie outside the gauge network, so their rain is extrapolated: {sites}.",
                sites=listed(outside),
            )
        )
    if off_terrain:
        feedback.warn(
            tr(
                "The elevation model misses these sites, which were kriged without terrain: {sites}.",
                sites=listed(off_terrain),
            )
        )
