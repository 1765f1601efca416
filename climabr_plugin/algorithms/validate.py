"""climabr:validate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Validate(Algorithm):
    ID = "validate"
    TITLE = translatable("Validate series")
    GROUP = SERIES
    HELP = (
        translatable("Compares each station's generated series with its record, in a table and a report."),
        translatable(
            "For each statistic (rain in mm, spells in days) it gives the observed and the generated value, their "
            "difference in per cent, and the band that holds 95% of generated stretches as long as the record. An "
            "observed value outside the band differs by more than chance."
        ),
        translatable(
            "The report says in plain words what is not reproduced and which uses that affects. For a firm verdict, "
            "generate ten times as many years as the record has. Source: Oliveira (2003); Zanetti (2003)."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("RECORDS", tr("Daily records")),
            declare.table("SERIES", tr("Daily series")),
            declare.table("STATIONS", tr("Stations, for their names"), optional=True),
            declare.screen(),
            declare.advanced(declare.wet_threshold()),
            declare.max_mm(tr("A day above this counts as missing, flagged or not.")),
            *declare.own_columns("RECORDS"),
            declare.table_output("OUTPUT", tr("Validation")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import validate as job

        settings = run.settings(job.Settings, wet_threshold_mm="WET_THRESHOLD")
        sources = run.source("RECORDS"), run.source("SERIES"), run.optional_source("STATIONS")
        job.run(settings, *sources, run.feedback, output=run.output(), report=run.report())
