"""climabr:designstorm"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import DESIGN, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class DesignStorm(Algorithm):
    ID = "designstorm"
    TITLE = translatable("Design storm")
    GROUP = DESIGN
    HELP = (
        translatable(
            "Builds the design hyetograph (mm and mm/h) of a return period and duration from an IDF equation."
        ),
        translatable(
            "The table needs k, a, b and c of i = k·T^a / (t + b)^c. Alternating blocks have the equation's depth at "
            "every duration. The double exponential of Zanetti (2003) has it for the whole storm and for the "
            "wettest step."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("IDF equation")),
            declare.number("PERIOD", tr("Return period (years)"), 10, 1.01, 1e6),
            declare.number("DURATION", tr("Duration (min)"), 60, 1, 14_400),
            declare.number("STEP", tr("Step (minutes)"), 5, 0.1, 1440),
            declare.choice("SHAPE", tr("Shape"), [tr("Alternating blocks"), tr("Double exponential")]),
            declare.table_output("OUTPUT", tr("Design storm")),
            declare.chart(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import design_storm as job

        job.run(
            run.settings(job.Settings),
            run.source("INPUT"),
            run.feedback,
            output=run.output(),
            chart=run.outputs.chart("CHART"),
        )
