"""climabr:erosivity"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from ...core.base.settings import ErosivitySettings
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Erosivity(Algorithm):
    ID = "erosivity"
    TITLE = translatable("Rainfall erosivity")
    GROUP = STORMS
    HELP = (
        translatable("Gives the mean EI30 of each month and their sum, the R factor, in MJ·mm/ha/h a year."),
        translatable(
            "EI30 is a storm's kinetic energy times its highest 30-minute intensity. The energy is by default that of "
            "Brown and Foster (1987), 0.29·(1 − 0.72·exp(−0.05·i)) MJ/ha a mm. A storm is erosive from 12.7 mm, and "
            "six hours without rain end it (Wischmeier and Smith 1978)."
        ),
        translatable(
            "A sub-daily table needs steps of 30 minutes or less. Years with under 95% of their steps are left out."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        equations = ["Brown, Foster (1987)", "McGregor et al. (1995)", "Wischmeier, Smith (1978)"]
        return [
            declare.table("INPUT", tr("Series or sub-daily table")),
            declare.table("STATIONS", tr("Stations, to put the result on the map"), optional=True),
            declare.choice("ENERGY", tr("Energy equation"), equations),
            declare.number("MIN_MM", tr("Least rain of an erosive storm (mm)"), ErosivitySettings.least_mm, 0, 100),
            declare.screen(),
            *declare.own_columns("INPUT"),
            declare.any_output("OUTPUT", tr("Erosivity")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import erosivity as job

        settings = run.settings(job.Settings, least_mm="MIN_MM")
        job.run(settings, run.source("INPUT"), run.optional_source("STATIONS"), run.feedback, output=run.output())
