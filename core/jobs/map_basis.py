"""What a map's cells are estimated from: the user's gauges, or the atlas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..atlas.sites import OUTSIDE_KM, AtlasSites
from ..atlas.store import shipped
from ..atlas.trust import FAR_KM, LONG_YEARS
from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.settings import MAX_YEARS, METHOD_NAMES, Method, Model, RunSettings
from ..charts.atlas_report import atlas_credit
from ..generation import usable_sites
from ..maps.mapping import Change
from ..maps.scenario import CellChange, EvenChange
from ..spatial.grid import Grid, Reproject
from ..spatial.interpolation import Interpolator
from ..spatial.terrain import Elevation, terrain_around
from ..tables.columns.parameters import MATRICES
from ..tables.geometry import lon_lat
from ..tables.stations import Station
from .source import Source

Rows = Sequence[Mapping[str, object]]


class OnGauges:
    reach_km = 0.0

    def __init__(self, parameters: Source, settings: RunSettings, feedback: Feedback) -> None:
        """With the warnings of `generate`. A gauge without matrices still serves, since cells take the nearest's."""
        self._name, self._feedback, gauges = parameters.name, feedback, parameters.gauges()
        own = [g for g in gauges if settings.model != Model.TRANSITION_MATRIX or MATRICES.name in g.optional]
        sound = usable_sites(own or gauges, replace(settings, years=MAX_YEARS), feedback)
        skipped = {gauge.station.id for gauge in own} - {gauge.station.id for gauge in sound}
        self._gauges = [gauge for gauge in gauges if gauge.station.id not in skipped]
        self.stations = [gauge.station for gauge in self._gauges]

    def covered(self, grid: Grid, reproject: Reproject) -> Grid:
        return grid

    def estimator(self, lon: FloatArray, lat: FloatArray, dem: Elevation | None, settings: RunSettings) -> Interpolator:
        every_lon, every_lat = np.hstack([(lon, lat), lon_lat(self.stations)])
        terrain = terrain_around(dem, every_lon, every_lat, self._feedback) if dem else None
        self._interpolator = Interpolator(self._gauges, Method.KRIGING, terrain, self._feedback)
        return self._interpolator

    def change(self, rows: Rows) -> Change:
        return CellChange(self._gauges, rows, self._feedback)

    def described(self) -> tuple[str, str]:
        """The sources, and the method."""
        credit = tr('Sources: {count} rain gauges of "{layer}".', count=len(self._gauges), layer=self._name)
        if years := [gauge.years for gauge in self._gauges if gauge.years]:
            credit += " " + tr("Their records have {least} to {most} years.", least=min(years), most=max(years))
        method = tr(METHOD_NAMES[self._interpolator.method])
        return credit, tr("{method} with terrain", method=method) if self._interpolator.terrain_used else method


class OnAtlas:
    reach_km = OUTSIDE_KM

    def __init__(self, feedback: Feedback) -> None:
        self._atlas, self._feedback = shipped(), feedback
        self.stations = [Station("", None, lon, lat) for lon, lat, _ in self._atlas.gauges.tolist()]

    def covered(self, grid: Grid, reproject: Reproject) -> Grid:
        """The cells in Brazil."""
        kept, inside = self._atlas.inside(*grid.centres(reproject)), grid.inside.copy()
        if not kept.any():
            raise ClimabrError(
                tr("No cell has its centre in Brazil. Use smaller cells or, elsewhere, give your gauges' parameters.")
            )
        if lost := int((~kept).sum()):
            self._feedback.warn(tr("{count} cells have their centre outside Brazil, and are left empty.", count=lost))
        inside[grid.inside] = kept
        return replace(grid, inside=inside)

    def estimator(self, lon: FloatArray, lat: FloatArray, dem: Elevation | None, settings: RunSettings) -> AtlasSites:
        estimator, feedback = AtlasSites(self._atlas, [], self._feedback), self._feedback
        if dem:
            feedback.info(tr("The atlas has its own terrain, so the elevation model is not used."))
        self._sample = next(estimator.estimate([Station("atlas", None, lon[0], lat[0])])).parameters
        usable_sites([self._sample], replace(settings, years=MAX_YEARS), feedback)
        if far := float(np.mean(estimator.nearest_km(lon, lat, LONG_YEARS) > FAR_KM)):
            feedback.warn(
                tr(
                    "{share:.0f}% of the map has no record of {years} years within {km} km. Local gauges would do "
                    "better there. Map annual_se to see the error.",
                    share=max(100 * far, 1),
                    years=LONG_YEARS,
                    km=FAR_KM,
                )
            )
        return estimator

    def change(self, rows: Rows) -> Change:
        return EvenChange(self._sample, rows, self._feedback)

    def described(self) -> tuple[str, str]:
        return atlas_credit(self._atlas.version), tr("the atlas's nodes, 9 km apart")
