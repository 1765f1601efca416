"""What the panel's tasks do. They get snapshots of layers, and touch no widget."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...core.i18n import tr
from ...core.parameters import Parameters
from ...core.settings import WET_THRESHOLD_MM, Method, RunSettings
from ...core.spatial.geometry import lon_lat
from ...core.spatial.interpolation import Interpolator, warn_of_doubtful_sites
from ...core.spatial.network import screen_gauges
from ...core.stations import Station
from ...core.storms.lookup import STORM_COLUMNS
from ...core.validation.evidence import Evidence
from ..rasters.elevation import ElevationFile, read_terrain
from ..tables.points import PointLayer, read_rows
from ..tables.source import LayerSource
from ..tables.station_table import StationTable, daily_columns, read_station
from .tasks import TaskFeedback


@dataclass(frozen=True)
class Listed:
    station: Station
    threshold_mm: float | None = None  # where a parameter layer gives one


@dataclass(frozen=True)
class View:
    station: Station
    evidence: Evidence
    caption: str
    interpolated: Parameters | None = None


def list_stations(
    points: Sequence[LayerSource],
    tables: Sequence[LayerSource],
    transforms: QgsCoordinateTransformContext,
    feedback: TaskFeedback,
) -> list[Listed]:
    """The stations of the point layers; if there are none, those of the tables."""
    found: dict[str, Listed] = {}
    for source in points:
        for row in read_rows(source, source.field("station"), transforms, feedback):
            known = found.get(row.station.id, Listed(row.station))
            station = known.station if known.station.located else row.station
            threshold = row.values.get("wet_mm")
            found[station.id] = Listed(
                replace(station, name=known.station.name or row.station.name),
                known.threshold_mm or (threshold if isinstance(threshold, float) and threshold > 0 else None),
            )
    for source in () if found else tables:
        with closing(StationTable(source, {"station": source.field("station") or ""}, feedback)) as table:
            found.update({station: Listed(Station(station)) for station in table.stations})
    return [found[station] for station in sorted(found) if station]


def view_station(
    listed: Listed, records: Sequence[LayerSource], series: Sequence[LayerSource], feedback: TaskFeedback
) -> View:
    """The station's rows in the first table of each kind that has any."""
    station, used = listed.station, []

    def first(sources: Sequence[LayerSource], wanted: Sequence[str]) -> dict[str, np.ndarray] | None:
        for source in sources:
            if columns := read_station(source, daily_columns(source, ["rain_mm"], wanted), station.id, feedback):
                used.append(source.name)
                return columns
        return None

    columns = first(records, ["flag"]), first(series, STORM_COLUMNS)
    evidence = Evidence.from_columns(station.id, *columns, feedback, listed.threshold_mm or WET_THRESHOLD_MM)
    caption = (
        tr("From: {layers}.", layers=", ".join(used)) if used else tr("No daily table in the project has this station.")
    )
    return _finished(View(station, evidence, caption), feedback)


def view_site(
    site: Station,
    layer: LayerSource,
    dem: ElevationFile | None,
    transforms: QgsCoordinateTransformContext,
    feedback: TaskFeedback,
) -> View:
    gauges = screen_gauges(PointLayer.read(layer, transforms, feedback).parameters(feedback), feedback)
    terrain = read_terrain(dem, *lon_lat([site, *(gauge.station for gauge in gauges)]), feedback) if dem else None
    feedback.warnings.clear()  # those about the network are for the algorithm's log
    interpolator = Interpolator(gauges, Method.KRIGING, terrain, feedback)
    (estimate,) = interpolator.estimate([site])
    warn_of_doubtful_sites([site.id] * bool(estimate.outside), [site.id] * bool(estimate.off_terrain), feedback)
    caption = tr(
        "Interpolated from {layer}: {rain:.0f} mm a year, with a standard error of {error:.0f} mm. "
        "The nearest gauge is {distance:.1f} km away.",
        layer=layer.name,
        rain=estimate.parameters.annual_mm,
        error=estimate.annual_se,
        distance=estimate.nearest_km,
    )
    if terrain:
        caption += f" {interpolator.terrain_verdict()}"
    evidence = Evidence.generated(estimate.parameters, RunSettings(), feedback)
    return _finished(View(site, evidence, caption, estimate.parameters), feedback)


def _finished(view: View, feedback: TaskFeedback) -> View:
    view.evidence.prepare()
    return replace(view, caption=" ".join([view.caption, *feedback.warnings[:3]]))
