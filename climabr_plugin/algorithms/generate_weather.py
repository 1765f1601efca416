"""climabr:generateweather"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class GenerateWeather(Algorithm):
    ID = "generateweather"
    TITLE = translatable("Generate weather")
    GROUP = SERIES
    HELP = (
        translatable(
            "Adds temperature (°C), radiation (MJ/m²), dew point, humidity, wind at 10 m and evaporation (mm) to a "
            "daily table of rain, generated or observed."
        ),
        translatable(
            "The parameters say where each station is. One without weather columns takes the atlas's weather, at its "
            "altitude. A change table may add degrees to each month, in columns tmax_c and tmin_c."
        ),
        translatable(
            "Wet days are cooler, darker and damper. The days are likely ones, and not those that happened. Sources: "
            "Richardson (1981); evaporation of short grass by Penman-Monteith, FAO-56."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        ways = [tr("As their rain does"), tr("Independent"), tr("Together")]
        return [
            declare.table("PARAMETERS", tr("Parameters, or stations")),
            declare.table("SERIES", tr("Daily series")),
            declare.seed(),
            declare.change(),
            declare.advanced(declare.choice("NEIGHBOURS", tr("How neighbours' weather varies"), ways)),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Series with weather")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import generate_weather as job

        sources = run.source("PARAMETERS"), run.source("SERIES"), run.optional_source("CHANGE")
        job.run(run.settings(job.Settings), *sources, run.feedback, output=run.output())
