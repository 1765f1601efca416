"""climabr:validate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import FitSettings
from ..dressing.layers import table_dress
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Validate(Algorithm):
    ID = "validate"
    TITLE = translatable("Validate series")
    GROUP = SERIES
    HELP = (
        translatable("Compares each station's generated series with its record, in a table and a report."),
        translatable(
            "For each statistic (rain in mm, spells in days) it gives the observed and the generated value, their "
            "difference in per cent, and the band that holds 95% of generated stretches as long as the record. An "
            "observed value outside the band differs by more than chance."
        ),
        translatable(
            "The report says in plain words what is not reproduced and which uses that affects. For a firm verdict, "
            "generate ten times as many years as the record has. Source: Oliveira (2003); Zanetti (2003)."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("RECORDS", tr("Daily records")),
            declare.table("SERIES", tr("Daily series")),
            declare.table("STATIONS", tr("Stations, for their names"), optional=True),
            declare.screen(),
            declare.advanced(declare.wet_threshold()),
            declare.max_mm(tr("A day above this counts as missing, flagged or not.")),
            *declare.own_columns("RECORDS"),
            declare.table_output("OUTPUT", tr("Validation")),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.validation.judging import validation_rows

        output = job.outputs.table("OUTPUT", columns.VALIDATION, table_dress(columns.VALIDATION, '"statistic"'))
        report = job.outputs.file("REPORT")
        records = job.daily_table("RECORDS", ["rain_mm"], ["flag", "dur_h"])
        series = job.daily_table("SERIES", ["rain_mm"], ["dur_h", "tp", "ip"] if report else [])
        names = (
            {id: row.station.name for id, row in job.points("STATIONS").rows.items()} if job.given("STATIONS") else {}
        )
        limits = FitSettings(
            wet_threshold_mm=job.number("WET_THRESHOLD"), max_mm=job.number("MAX_MM"), screen=job.flag("SCREEN")
        )
        for row in validation_rows(records, series, limits, job.feedback, report, names, job.settings):
            output.write_row(row)
