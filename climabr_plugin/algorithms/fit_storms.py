"""climabr:fitstorms"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class FitStorms(Algorithm):
    ID = "fitstorms"
    TITLE = translatable("Fit storms")
    GROUP = RECORDS
    HELP = (
        translatable(
            "Fits the duration, peak and time to peak of storms to recording gauges, and adds them to the parameters."
        ),
        translatable(
            "Duration depends on the day's depth (mm) and the season. The fit reproduces the gauge's annual maxima "
            "of up to 6 hours, and its ordinary days. It needs steps of an hour or less, and 3 years with 95% of "
            "their steps. A station without a recorder takes the nearest one's storms, and storm_km says how far "
            "that is."
        ),
        translatable("In Brazil the fit starts from the region's storms, so give the recorders' positions."),
        translatable("The report also gives each recorder's parameters by the method of Oliveira (2003)."),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Parameters")),
            declare.table("INTERVALS", tr("Sub-daily records")),
            declare.table("STATIONS", tr("Where the recorders are, if not among the parameters"), optional=True),
            declare.screen(),
            declare.day_end(),
            declare.points_output("OUTPUT", tr("Parameters with storms")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import fit_storms as job

        settings = run.settings(job.Settings, day_end_hour="DAY_END")
        sources = run.source("INPUT"), run.source("INTERVALS"), run.optional_source("STATIONS")
        job.run(settings, *sources, run.feedback, output=run.output(), report=run.report())
