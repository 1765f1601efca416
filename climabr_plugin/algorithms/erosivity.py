"""climabr:erosivity"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import Energy, ErosivitySettings
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Erosivity(Algorithm):
    ID = "erosivity"
    TITLE = translatable("Rainfall erosivity")
    GROUP = STORMS
    HELP = (
        translatable("Gives the mean EI30 of each month and their sum, the R factor, in MJ·mm/ha/h a year."),
        translatable(
            "EI30 is a storm's kinetic energy times its highest 30-minute intensity. The energy is by default that of "
            "Brown and Foster (1987), 0.29·(1 − 0.72·exp(−0.05·i)) MJ/ha a mm. A storm is erosive from 12.7 mm, and "
            "six hours without rain end it (Wischmeier and Smith 1978). In a daily series, each day is one storm."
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

    def run_job(self, job: Job) -> None:
        from ...core.stations import match_ids
        from ...core.storms.erosivity import station_erosivities

        settings = ErosivitySettings(Energy(job.choice("ENERGY")), job.number("MIN_MM"), job.flag("SCREEN"))
        table, places = job.rain_table("INPUT"), job.points("STATIONS") if job.given("STATIONS") else None
        output = job.outputs.table(
            "OUTPUT", columns.EROSIVITY, table_dress(columns.EROSIVITY), places.crs if places else None
        )
        matches = match_ids(table.stations, places.rows if places else ())
        for station, values in station_erosivities(table, settings, job.feedback):
            point = places.rows[matches[station]].point if places and station in matches else None
            output.write_row({"station": station, **values}, point)
