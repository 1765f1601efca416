"""A series or a sub-daily table to the R factor."""

from __future__ import annotations

from ..base.feedback import Feedback
from ..base.settings import ErosivitySettings
from ..storms.erosivity import station_erosivities
from ..tables import columns
from .ports import Output
from .source import Source

Settings = ErosivitySettings


def run(settings: Settings, rain: Source, stations: Source | None, feedback: Feedback, *, output: Output) -> None:
    """`stations` puts the result on the map."""
    table = rain.rain()
    places = stations.points_of(table.stations) if stations else {}
    results = output(columns.EROSIVITY, stations.crs if stations else None)
    for station, values in station_erosivities(table, settings, feedback):
        results.write_row({"station": station, **values}, places.get(station))
