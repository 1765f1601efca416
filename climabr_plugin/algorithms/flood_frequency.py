"""climabr:floodfrequency"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
)

from ...core import columns
from ...core.feedback import usable
from ...core.i18n import tr, translatable
from ..dressing.layers import table_dress
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class FloodFrequency(Algorithm):
    ID = "floodfrequency"
    TITLE = translatable("Flood frequency")
    GROUP = FLOODS
    HELP = (
        translatable("Gives the peak (m³/s), volume (mm) and causing rain (mm) of floods of each return period."),
        translatable(
            "It takes the largest flood of each hydrological year, and reads the quantiles from those, so it needs "
            "as many years as the return period. Peaks are daily means. Rise and recession are estimated from the "
            "hydrographs unless you give them."
        ),
        translatable(
            "A 100-year rain does not cause the 100-year flood: k is the return period of the causing rain over that "
            "of the volume. The report has the Gradex fit and the low flows. Source: Gontijo (2007), section 4.4."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Daily rain and flow")),
            declare.table("OBSERVED", tr("Flow record"), optional=True),
            declare.area(),
            declare.optional(declare.integer("RISE_DAYS", tr("Days of rise"), 0, 0, 180)),
            declare.optional(declare.integer("RECESSION_DAYS", tr("Days of recession"), 0, 0, 180)),
            declare.integer("YEAR_START", tr("First month of the hydrological year"), 10, 1, 12),
            declare.periods("2,5,10,25,50,100,1000,10000"),
            *declare.own_columns("INPUT"),
            declare.table_output("OUTPUT", tr("Flood frequency")),
            declare.table_output("EVENTS", tr("Annual floods"), optional=True),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.flow_reports import add_flood_study
        from ...core.frequency.flood_study import FloodSettings, FloodStudy
        from ...core.records.daily_values import DailyValues, values_for
        from ...core.typed_lists import parse_list

        table = job.daily_table("INPUT", ["rain_mm", "flow_m3s"], ["flag", "area_km2"])
        observed = job.daily_table("OBSERVED", ["flow_m3s"]) if job.given("OBSERVED") else None
        rise, recession = (job.integer(name) if job.given(name) else None for name in ("RISE_DAYS", "RECESSION_DAYS"))
        periods = parse_list(job.text("PERIODS"), tr("Return periods (years)"), 1.01, 1e6, job.feedback)
        settings = FloodSettings(periods, job.integer("YEAR_START"), job.area_km2(table), rise, recession)
        output = job.outputs.table("OUTPUT", columns.FLOODS, table_dress(columns.FLOODS))
        events = job.outputs.optional_table("EVENTS", columns.EVENTS, table_dress(columns.EVENTS), long=True)
        report = job.report(tr("Flood frequency"))

        def study(station: str) -> FloodStudy:
            record = values_for(observed, "flow_m3s", "", station, job.feedback) if observed else None
            return FloodStudy.of(DailyValues.read(table, station, job.feedback), record, settings, job.feedback)

        for found in usable(job.feedback.steps(table.stations), study, job.feedback):
            for row in found.rows:
                output.write_row(row)
            if events:
                events.write(found.floods.columns())
            if report:
                add_flood_study(report, found)
