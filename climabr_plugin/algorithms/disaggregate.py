"""climabr:disaggregate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Disaggregate(Algorithm):
    ID = "disaggregate"
    TITLE = translatable("Disaggregate series")
    GROUP = STORMS
    HELP = (
        translatable("Cuts each day's storm into steps of some minutes, keeping the day's rain (mm)."),
        translatable(
            "The step must divide a day. Each storm starts at a random time and ends within its own calendar day. A "
            "run of dry steps is one long row. A daily table without storm columns gets the default storms."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("SERIES", tr("Daily series")),
            declare.step(),
            declare.seed(),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Sub-daily series")),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.storms.disaggregation import check_step, disaggregated

        check_step(job.integer("STEP"))
        output = job.outputs.table("OUTPUT", columns.INTERVALS, table_dress(columns.INTERVALS), long=True)
        series = job.storm_table("SERIES")
        for intervals in disaggregated(series, job.integer("STEP"), job.integer("SEED"), job.feedback):
            if not output.rows:
                output.require_room(len(intervals.start) / intervals.calendar.days * series.rows)
            output.write(intervals.columns())
