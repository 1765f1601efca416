"""climabr:fitpulses"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from ...core.base.settings import Variant
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class FitPulses(Algorithm):
    ID = "fitpulses"
    TITLE = translatable("Fit Bartlett-Lewis pulses")
    GROUP = STORMS
    HELP = (
        translatable(
            "Fits the Bartlett-Lewis model, which has several storms a day, to each month of a sub-daily record."
        ),
        translatable(
            "Rates are per hour and intensities in mm/h. The six-parameter model of Back and Uggioni understates "
            "maxima under an hour. Tying intensity to duration (Kaczmarska, Isham and Onof 2014) mends that, and "
            "also fits skew and the record's finest step."
        ),
        translatable('Next, run "Generate Bartlett-Lewis pulses".'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INTERVALS", tr("Sub-daily records")),
            declare.choice(
                "VARIANT", tr("Variant"), [tr("Six parameters"), tr("Intensity tied to duration")], Variant.TIED
            ),
            declare.screen(),
            declare.table_output("OUTPUT", tr("Pulse parameters")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import fit_pulses as job

        job.run(
            run.settings(job.Settings), run.source("INTERVALS"), run.feedback, output=run.output(), report=run.report()
        )
