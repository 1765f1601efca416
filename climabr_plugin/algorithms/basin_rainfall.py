"""climabr:basinrainfall"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ...core import columns
from ...core.feedback import usable
from ...core.i18n import tr, translatable
from ..dressing.layers import table_dress
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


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
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Basin rainfall")),
            declare.any_output("WEIGHTS", tr("Thiessen polygons"), optional=True),
        ]

    def run_job(self, job: Job) -> None:
        from osgeo import ogr
        from shapely import wkb

        from ...core.records.daily_values import DailyValues, attached
        from ...core.spatial.thiessen import Basin, basin_rain, gauges_with_rain
        from ...core.typed_lists import parse_monthly_totals
        from ..tables.points import wgs84
        from ..tables.sites import polygons_of, read_basins

        table = job.daily_table("SERIES", ["rain_mm"], ["flag", "dur_h"])
        gauges = list(gauges_with_rain([row.station for row in job.points("STATIONS").rows.values()], table).values())
        shapes = read_basins(
            job.source("BASINS"), job.text("BASIN_FIELD"), job.context.transformContext(), job.feedback
        )
        monthly = parse_monthly_totals(job.text("MONTHLY_MM")) if job.text("MONTHLY_MM") else None
        sources = {"flow_m3s": "FLOW", "evap_mm": "EVAPORATION"}
        others = {
            name: (job.daily_table(p, [name]), job.text(f"{p}_STATION")) for name, p in sources.items() if job.given(p)
        }
        names = {"rain_mm", "area_km2", *others, *(() if monthly is None else ["evap_mm"])}
        output = job.daily_output("OUTPUT", names, len(shapes) * table.rows / len(table.stations))
        weights = job.outputs.optional_table(
            "WEIGHTS", columns.WEIGHTS, table_dress(columns.WEIGHTS), crs=wgs84(), geometry_type=ogr.wkbMultiPolygon
        )

        def compute(name: str) -> tuple[Basin, DailyValues]:
            basin = Basin(name, wkb.loads(bytes(shapes[name].asWkb())), gauges)
            return basin, attached(basin_rain(basin, table, job.feedback), others, monthly, job.feedback)

        for basin, days in usable(job.feedback.steps(list(shapes)), compute, job.feedback):
            for chunk in days.chunks():
                output.write(chunk)
            if weights:
                for cell in basin.cells():
                    weights.write_row(
                        {"basin": basin.name, "station": cell.station, "weight": cell.weight},
                        polygons_of(cell.shape.wkt),
                    )
