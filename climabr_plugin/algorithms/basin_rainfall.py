"""climabr:basinrainfall"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ...core.base.i18n import tr, translatable
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class BasinRainfall(Algorithm):
    ID = "basinrainfall"
    TITLE = translatable("Basin rainfall")
    GROUP = FLOODS
    ALSO_NEEDS = ("shapely",)
    HELP = (
        translatable("Gives each basin's daily rain (mm) by Thiessen polygons, from observed or generated gauges."),
        translatable(
            "On a day when gauges are missing, the polygons are drawn again among those within 50 km. Add a flow "
            'record and evaporation, and the result goes straight into "Calibrate runoff". Each basin takes the '
            "station that you name, or the one with its own name, or the only one there is."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.points("STATIONS", tr("Stations")),
            declare.table("SERIES", tr("Daily records or series")),
            declare.polygons("BASINS", tr("Basins")),
            QgsProcessingParameterField(
                "BASIN_FIELD", tr("Column that names the basins"), parentLayerParameterName="BASINS", optional=True
            ),
            declare.table("FLOW", tr("Flow record"), optional=True),
            QgsProcessingParameterString("FLOW_STATION", tr("Flow gauge"), optional=True),
            declare.table("EVAPORATION", tr("Evaporation record"), optional=True),
            QgsProcessingParameterString("EVAPORATION_STATION", tr("Evaporation station"), optional=True),
            declare.monthly_evaporation(),
            declare.screen(),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Basin rainfall")),
            declare.any_output("WEIGHTS", tr("Thiessen polygons"), optional=True),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import basin_rainfall as job

        job.run(
            run.settings(job.Settings),
            run.source("STATIONS"),
            run.source("SERIES"),
            run.source("BASINS"),
            run.optional_source("FLOW"),
            run.optional_source("EVAPORATION"),
            run.feedback,
            output=run.output(),
            weights=run.optional_output("WEIGHTS"),
        )
