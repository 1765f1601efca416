"""climabr:fit"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from ...core.base.settings import RANGES, FitSettings
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Fit(Algorithm):
    ID = "fit"
    TITLE = translatable("Fit parameters")
    GROUP = RECORDS
    HELP = (
        translatable("Turns each station's daily record into the parameters from which series are generated."),
        translatable(
            "For each calendar month it finds the mean (mm), standard deviation (mm) and skew of wet-day rain, "
            "and the chance of a wet day after a wet day and after a dry one. It uses complete years, or complete "
            "months. Accumulated and implausible values count as missing. A station with too short a record is "
            "skipped, with a warning."
        ),
        translatable(
            "It also fits the multiscale model, the transition matrices, and how the correlation between gauges falls "
            "with distance."
        ),
        translatable('Next, run "Generate series". Source: Zanetti (2003), equations 7 to 11.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("STATIONS", tr("Stations")),
            declare.table("RECORDS", tr("Daily records")),
            declare.integer("MIN_YEARS", tr("Minimum years"), FitSettings.min_years, *RANGES["min_years"]),
            declare.wet_threshold(),
            declare.explained(
                declare.choice("GAPS", tr("Gaps"), [tr("Use complete years"), tr("Use complete months")]),
                tr("Complete months keep more of a record that has many short gaps."),
            ),
            declare.screen(),
            *declare.own_columns("RECORDS"),
            declare.max_mm(tr("A day above this counts as missing, flagged or not.")),
            declare.points_output("OUTPUT", tr("Parameters")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import fit as job

        settings = run.settings(job.Settings, wet_threshold_mm="WET_THRESHOLD")
        job.run(settings, run.source("STATIONS"), run.source("RECORDS"), run.feedback, output=run.output())
