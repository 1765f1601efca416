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
            "The step must divide a day. A run of dry steps is one long row. With one storm a day, each starts at a "
            "random time and ends within its own calendar day."
        ),
        translatable(
            "Showers have dry gaps between them, fall at the hours when it rains at the site, and cross midnight. A "
            "day's rain then falls in the 24 hours that end at 07:00 on its date, as a gauge's does. Give the series' "
            "parameters or, for a daily record in Brazil, its stations."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("SERIES", tr("Daily series")),
            declare.step(),
            *declare.breakdown(tr("Method")),
            declare.seed(),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Sub-daily series")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import disaggregate as job

        series, parameters = run.source("SERIES"), run.optional_source("PARAMETERS")
        job.run(run.settings(job.Settings), series, run.feedback, output=run.output(), parameters=parameters)
