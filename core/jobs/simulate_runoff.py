"""A series with evaporation to daily flow."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import tr
from ..runoff.model import POSSIBLE, simulate
from ..storage.stretches import read_stretches
from ..tables import columns
from ..tables.daily_values import DailyValues
from ..tables.stations import match_ids
from .ports import Output, daily_sink
from .source import Source


def run(parameters: Source, series: Source, feedback: Feedback, *, output: Output) -> None:
    basins = parameters.rows
    parameters.require(list(POSSIBLE))
    table = series.days(["rain_mm"], ["evap_mm", "flag", "area_km2"])
    alone = len(basins) == len(table.stations) == 1
    matches = dict(zip(table.stations, basins)) if alone else match_ids(table.stations, basins)
    sink = daily_sink(output, columns.daily_schema({"rain_mm", "evap_mm", "flow_m3s", "area_km2"}), table.rows)

    def flow(station: str) -> Iterator[DailyValues]:
        if station not in matches:
            raise ClimabrError(tr("the runoff parameters have no row for it."))
        stretches = simulate(
            read_stretches(table, station, feedback, bool(series.field("dur_h"))),
            basins[matches[station]].values,
            feedback,
        )
        return chain([next(stretches)], stretches)  # what refuses a station does so in its first stretch

    for days in chain.from_iterable(usable(feedback.steps(table.stations), flow, feedback)):
        for chunk in days.chunks():
            sink.write(chunk)
