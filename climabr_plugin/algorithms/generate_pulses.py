"""climabr:generatepulses"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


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

    def run_job(self, job: Job) -> None:
        from ...core.pulses.model import NAMES
        from ...core.pulses.simulation import generate_pulses, read_stations
        from ...core.storms.disaggregation import check_last_year, check_step

        first, years, step = job.integer("START_YEAR"), job.integer("YEARS"), job.integer("STEP")
        check_step(step)
        check_last_year(first + years - 1)
        stations = read_stations(job.rows("INPUT", ["month", *NAMES]), job.feedback)
        output = job.outputs.table("OUTPUT", columns.INTERVALS, table_dress(columns.INTERVALS), long=True)
        for done, (station, months) in enumerate(stations):
            for year, intervals in enumerate(generate_pulses(station, months, first, years, step, job.integer("SEED"))):
                job.feedback.progress((done + year / years) / len(stations))
                if year == 0:
                    output.require_room(len(intervals.start) * years * (len(stations) - done))
                output.write(intervals.columns())
