"""climabr:designstorm"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import Shape
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class DesignStorm(Algorithm):
    ID = "designstorm"
    TITLE = translatable("Design storm")
    GROUP = STORMS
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

    def run_job(self, job: Job) -> None:
        from ...core.charts.chart import save_chart
        from ...core.charts.storm import design_storm_chart
        from ...core.storms.design import design_storms

        asked = job.number("PERIOD"), job.number("DURATION"), job.number("STEP")
        output = job.outputs.table("OUTPUT", columns.DESIGN_STORM, table_dress(columns.DESIGN_STORM, '"minute"'))
        chart_file = job.outputs.chart("CHART")
        storms = design_storms(job.rows("INPUT", list("kabc")), *asked, Shape(job.choice("SHAPE")), job.feedback)
        for station, storm in storms.items():
            output.write({"station": station, **storm})
        if chart_file:
            save_chart(design_storm_chart(storms, *asked), chart_file)
