"""climabr:simulaterunoff"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.errors import ClimabrError
from ...core.feedback import usable
from ...core.i18n import tr, translatable
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class SimulateRunoff(Algorithm):
    ID = "simulaterunoff"
    TITLE = translatable("Simulate runoff")
    GROUP = FLOODS
    HELP = (
        translatable(
            "Runs the calibrated Rio Grande model on a series of rain and evaporation (mm), and gives daily flow "
            "(m³/s)."
        ),
        translatable(
            "Each station takes the parameters of the same name; a single row of parameters serves a single station "
            "whatever their names. Flow is left empty in a gap of rain and for 30 days after it. Source: Gontijo "
            "(2007), section 4.3."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("PARAMETERS", tr("Runoff parameters")),
            declare.table("SERIES", tr("Series with evaporation")),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Daily flow")),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.records.daily_values import DailyValues
        from ...core.records.stretches import read_stretches
        from ...core.runoff.model import POSSIBLE, simulate
        from ...core.stations import match_ids

        layer = job.points("PARAMETERS")
        layer.source.require(list(POSSIBLE))
        series = job.daily_table("SERIES", ["rain_mm"], ["evap_mm", "flag", "dur_h", "area_km2"])
        alone = len(layer.rows) == len(series.stations) == 1
        matches = dict(zip(series.stations, layer.rows)) if alone else match_ids(series.stations, layer.rows)
        output = job.daily_output("OUTPUT", {"rain_mm", "evap_mm", "flow_m3s", "area_km2"}, series.rows)

        def run(station: str) -> Iterator[DailyValues]:
            if station not in matches:
                raise ClimabrError(tr("the runoff parameters have no row for it."))
            row = layer.rows[matches[station]].values
            flows = simulate(read_stretches(series, station, job.feedback), row, job.feedback)
            return chain([next(flows)], flows)  # what refuses a station does so in its first stretch

        for days in chain.from_iterable(usable(job.feedback.steps(series.stations), run, job.feedback)):
            for chunk in days.chunks():
                output.write(chunk)
