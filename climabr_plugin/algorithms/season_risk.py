"""climabr:seasonrisk"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import DROUGHT, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class SeasonRisk(Algorithm):
    ID = "seasonrisk"
    TITLE = translatable("Risks of a growing season")
    GROUP = DROUGHT
    HELP = (
        translatable(
            "Gives the chance of a dry spell (veranico) or of too little rain in your season, and the rain (mm) that "
            "four years in five will bring."
        ),
        translatable(
            "A season may cross New Year, and one that lacks a day is left out. The sowing calendar repeats it from "
            "the 1st, 11th and 21st of each month, and the report shows the safest start."
        ),
        translatable(
            "The rains begin on the first day that brings 20 mm in two days, with no dry spell of 10 days in the next "
            "30 (Stern, Dennett and Garbutt 1981). It is sought from the middle one of the three driest months."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Series or daily records")),
            declare.table("STATIONS", tr("Stations, to put the result on the map"), optional=True),
            *declare.season(),
            declare.screen(),
            *declare.own_columns("INPUT"),
            declare.any_output("OUTPUT", tr("Risks of a season")),
            declare.table_output("CALENDAR", tr("Sowing calendar"), optional=True),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import season_risk as job

        job.run(
            run.settings(job.Settings),
            run.source("INPUT"),
            run.optional_source("STATIONS"),
            run.feedback,
            output=run.output(),
            calendar=run.optional_output("CALENDAR"),
            report=run.report(),
        )
