"""climabr:hyetograph"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
)

from ...core.base.i18n import tr, translatable
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Hyetograph(Algorithm):
    ID = "hyetograph"
    TITLE = translatable("Hyetograph of a day")
    GROUP = STORMS
    HELP = (
        translatable("Gives one day's storm from a generated series, step by step, as a table and a chart."),
        translatable(
            "Each row has the minute at which its step starts, the step's rain (mm) and mean intensity (mm/h), "
            "and the instantaneous intensity at that minute. The steps add up to the day's rain. Without a date "
            "it takes the wettest day; without a station, it looks at them all."
        ),
        translatable(
            "Intensity rises exponentially to the peak and falls exponentially after it. Source: Zanetti (2003), "
            "equations 22 to 29."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("SERIES", tr("Daily series")),
            QgsProcessingParameterString("STATION", tr("Station"), optional=True),
            QgsProcessingParameterString("DATE", tr("Date, as 2001-12-31 or 31/12/2001"), optional=True),
            declare.number("STEP", tr("Step (minutes)"), 10, 0.1, 1440),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Hyetograph")),
            declare.chart(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import hyetograph as job

        job.run(
            run.settings(job.Settings),
            run.source("SERIES"),
            run.feedback,
            output=run.output(),
            chart=run.outputs.chart("CHART"),
        )
