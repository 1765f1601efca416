"""climabr:disaggregate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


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

    def run_job(self, run: Run) -> None:
        from ...core.jobs import disaggregate as job

        job.run(run.settings(job.Settings), run.source("SERIES"), run.feedback, output=run.output())
