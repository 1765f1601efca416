"""Giving each station the storms of its own recording gauge, or of the nearest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..base.feedback import Feedback, usable
from ..base.i18n import listed, tr
from ..quality.screening import screened_intervals
from ..tables.columns.parameters import STORM_PARAMETERS
from ..tables.geometry import distances_km
from ..tables.parameters import Parameters
from ..tables.stations import Station, match_ids
from ..tables.table_days import DailyTable
from .by_depth import LIMITS, DepthStorms, default_storms
from .fitting import StormStatistics, Trial, fit_storms, warn_of_poor_fit
from .observed import ObservedStorms

FAR_KM = 50


@dataclass(frozen=True)
class Recorder:
    station: Station
    years: int
    step: int
    windows: np.ndarray
    observed: StormStatistics
    fitted: StormStatistics
    columns: dict[str, float]


def fit_recorders(
    table: DailyTable, places: Sequence[Station], day_end_hour: int, feedback: Feedback, screen: bool = True
) -> list[Recorder]:
    """`places` says where the recorders are; the first with a position counts."""
    known: dict[str, Station] = {}
    for place in sorted(places, key=lambda place: not place.located):
        known.setdefault(place.id, place)
    matches = match_ids(table.stations, known)

    def fit(station: str) -> Recorder:
        trial = Trial(ObservedStorms.of(screened_intervals(table, station, screen, feedback), day_end_hour))
        model: DepthStorms = fit_storms([trial], default_storms(), feedback)
        warn_of_poor_fit(trial, model, feedback)
        observed = trial.observed
        columns = {**observed.thesis_columns(), **{name: getattr(model, name) for name in LIMITS}}
        place = known[matches[station]] if station in matches else Station(station)
        return Recorder(
            place, observed.maxima_mm.shape[1], observed.step, observed.windows, trial.wanted, trial.run(model), columns
        )

    return list(usable(feedback.steps(table.stations), fit, feedback))


def with_storms(sites: Sequence[Parameters], recorders: Sequence[Recorder], feedback: Feedback) -> list[Parameters]:
    own = {recorder.station.id: recorder for recorder in recorders}
    located = [recorder for recorder in recorders if recorder.station.located]
    replaced = {column.name for column in STORM_PARAMETERS} | {"storm_km"}
    result, unserved, unmeasured = [], [], []
    for site in sites:
        station, distance_km = site.station, 0.0
        if station.id in own:
            recorder = own[station.id]
        elif station.located and located:
            distances = distances_km(station, [recorder.station for recorder in located])
            recorder, distance_km = located[distances.argmin()], float(distances.min())
            (feedback.warn if distance_km > FAR_KM else feedback.info)(
                tr(
                    "{station} takes the storms of {recorder}, {km:.0f} km away.",
                    station=station.id,
                    recorder=recorder.station.id,
                    km=distance_km,
                )
            )
        elif len(recorders) == 1:
            recorder, distance_km = recorders[0], np.nan
            unmeasured.append(station.id)
        else:
            unserved.append(station.id)
            result.append(site)
            continue
        kept = {name: value for name, value in site.optional.items() if name not in replaced}
        result.append(
            replace(
                site, optional={**kept, **recorder.columns, "storm_from": recorder.station.id, "storm_km": distance_km}
            )
        )
    if unmeasured:
        feedback.warn(
            tr(
                "These take the only recorder's storms, at an unknown distance: {stations}.",
                stations=listed(unmeasured),
            )
        )
    if unserved:
        feedback.warn(
            tr(
                "These keep the storms that they had, since they or the recorders have no position: {stations}.",
                stations=listed(unserved),
            )
        )
    return result
