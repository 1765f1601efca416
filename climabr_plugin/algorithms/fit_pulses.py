"""climabr:fitpulses"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import Variant
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class FitPulses(Algorithm):
    ID = "fitpulses"
    TITLE = translatable("Fit Bartlett-Lewis pulses")
    GROUP = STORMS
    HELP = (
        translatable(
            "Fits the Bartlett-Lewis model, which has several storms a day, to each month of a sub-daily record."
        ),
        translatable(
            "Rates are per hour and intensities in mm/h. The six-parameter model of Back and Uggioni understates "
            "maxima under an hour. Tying intensity to duration (Kaczmarska, Isham and Onof 2014) mends that, and "
            "also fits skew and the record's finest step."
        ),
        translatable('Next, run "Generate Bartlett-Lewis pulses".'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INTERVALS", tr("Sub-daily records")),
            declare.choice(
                "VARIANT", tr("Variant"), [tr("Six parameters"), tr("Intensity tied to duration")], Variant.TIED
            ),
            declare.screen(),
            declare.table_output("OUTPUT", tr("Pulse parameters")),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.storm_reports import write_pulse_report
        from ...core.feedback import usable
        from ...core.pulses.fitting import PulseFit, fit_pulses
        from ...core.records.screening import screened_intervals

        output = job.outputs.table("OUTPUT", columns.PULSES, table_dress(columns.PULSES))
        report, table = job.outputs.file("REPORT"), job.interval_table("INTERVALS")

        def fit(station: str) -> PulseFit:
            intervals = screened_intervals(table, station, job.flag("SCREEN"), job.feedback)
            return fit_pulses(intervals, Variant(job.choice("VARIANT")), job.feedback)

        fits = list(usable(job.feedback.steps(table.stations, end=0.5 if report else 1), fit, job.feedback))
        for row in (row for one in fits for row in one.rows()):
            output.write_row(row)
        if report:
            write_pulse_report(report, fits, job.settings, job.feedback)
