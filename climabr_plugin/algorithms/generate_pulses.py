"""climabr:generatepulses"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class GeneratePulses(Algorithm):
    ID = "generatepulses"
    TITLE = translatable("Generate Bartlett-Lewis pulses")
    GROUP = STORMS
    HELP = (
        translatable("Generates years of sub-daily rain (mm) from a table of Bartlett-Lewis parameters."),
        translatable(
            "The table has a row for each station and month, with lambda, nu, mu_x, alpha, phi and kappa. Without a "
            "variant column it is the six-parameter model of Back and Uggioni. The step must divide a day."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Pulse parameters")),
            declare.years(),
            declare.start_year(),
            declare.step(),
            declare.seed(),
            declare.table_output("OUTPUT", tr("Sub-daily series")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import generate_pulses as job

        job.run(run.settings(job.Settings), run.source("INPUT"), run.feedback, output=run.output())
