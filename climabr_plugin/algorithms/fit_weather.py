"""climabr:fitweather"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class FitWeather(Algorithm):
    ID = "fitweather"
    TITLE = translatable("Fit weather")
    GROUP = RECORDS
    HELP = (
        translatable("Gives each station of a parameter layer the weather of its own record, in place of the atlas's."),
        translatable(
            "The records have any of tmax_c and tmin_c (°C), rad_mj (MJ/m²), rh_pc (%) or dew_c, and wind_ms (at 10 "
            "m), beside the rain (mm). A variable needs 15 days of each calendar month; three years or more are "
            "better. In Brazil, the atlas gives what is lacking."
        ),
        translatable("Impossible days and stuck sensors are left out. Source: Richardson (1981)."),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.points("INPUT", tr("Parameters")),
            declare.table("RECORDS", tr("Daily records")),
            *declare.own_columns("RECORDS"),
            declare.points_output("OUTPUT", tr("Parameters with weather")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import fit_weather as job

        job.run(run.source("INPUT"), run.source("RECORDS"), run.feedback, output=run.output(), report=run.report())
