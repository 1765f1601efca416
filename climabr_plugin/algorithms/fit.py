"""climabr:fit"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import RANGES, FitSettings, Gaps
from ..dressing.layers import dress_parameters
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Fit(Algorithm):
    ID = "fit"
    TITLE = translatable("Fit parameters")
    GROUP = SERIES
    HELP = (
        translatable("Turns each station's daily record into the parameters from which series are generated."),
        translatable(
            "For each calendar month it finds the mean (mm), standard deviation (mm) and skew of wet-day rain, "
            "and the chance of a wet day after a wet day and after a dry one. It uses complete years, or complete "
            "months. Accumulated and implausible values count as missing. A station with too short a record is "
            "skipped, with a warning."
        ),
        translatable(
            "It also fits the multiscale model, the transition matrices, and how the correlation between gauges falls "
            "with distance."
        ),
        translatable('Next, run "Generate series". Source: Zanetti (2003), equations 7 to 11.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("STATIONS", tr("Stations")),
            declare.table("RECORDS", tr("Daily records")),
            declare.integer("MIN_YEARS", tr("Minimum years"), FitSettings.min_years, *RANGES["min_years"]),
            declare.wet_threshold(),
            declare.explained(
                declare.choice("GAPS", tr("Gaps"), [tr("Use complete years"), tr("Use complete months")]),
                tr("Complete months keep more of a record that has many short gaps."),
            ),
            declare.screen(),
            *declare.own_columns("RECORDS"),
            declare.max_mm(tr("A day above this counts as missing, flagged or not.")),
            declare.points_output("OUTPUT", tr("Parameters")),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.fitting import fit_network
        from ...core.stations import match_ids

        settings = FitSettings(
            job.integer("MIN_YEARS"),
            job.number("WET_THRESHOLD"),
            Gaps(job.choice("GAPS")),
            job.number("MAX_MM"),
            job.flag("SCREEN"),
        )
        stations = job.points("STATIONS")
        output = job.outputs.table("OUTPUT", columns.PARAMETERS, dress_parameters, stations.crs)
        records = job.daily_table("RECORDS", ["rain_mm"], ["flag", "dur_h"])
        sites = fit_network([row.station for row in stations.rows.values()], records, settings, job.feedback)
        listed_as = match_ids((site.station.id for site in sites), stations.rows)
        for site in sites:
            output.write_row(site.to_row(), stations.rows[listed_as[site.station.id]].point)
