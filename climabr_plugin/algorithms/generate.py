"""climabr:generate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.reference import thesis_stations
from ...core.settings import Model, RunSettings, Sites
from ..dressing.layers import dress_annual, dress_monthly, dress_series, dress_statistics
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Generate(Algorithm):
    ID = "generate"
    TITLE = translatable("Generate series")
    GROUP = SERIES
    HELP = (
        translatable(
            "Generates years of daily storms at each station of a parameter layer, and maps their statistics."
        ),
        translatable(
            "Each wet day has a depth (mm), a duration (h), a time to peak and a peak intensity (mm/h). Open a "
            "station's form to list its days, and use the action on a day to draw its storm. To keep the results "
            "with your project, save them to files."
        ),
        translatable(
            "CLIMABR 2003 takes wet days from a Markov chain and depths from a Pearson III distribution. It makes "
            "years too much alike, so it understates droughts, and its storms overstate the rain of short "
            "durations. Source: Oliveira (2003); Zanetti (2003)."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        sites = [tr("Independent"), tr("Correlated"), tr("Same random numbers")]
        storms = [tr("From the layer, else the model's default"), tr("General values of 2003")]
        storms += [f"{station['name']} ({station['station']})" for station in thesis_stations()]
        return [
            declare.table("INPUT", tr("Parameters")),
            declare.model(),
            declare.years(),
            declare.integer("START_YEAR", tr("First year"), RunSettings.start_year, 1, 99_999),
            declare.seed(),
            declare.explained(
                declare.choice("SITES", tr("Sites"), sites),
                tr("With the same random numbers, sites differ by their climate alone."),
            ),
            declare.explained(
                declare.choice("STORMS", tr("Storms"), storms),
                tr("Your own values go in the layer's columns alpha, beta, delta, coef_a, coef_b and tp_01 to tp_12."),
            ),
            declare.points_output("OUTPUT", tr("Statistics")),
            declare.table_output("SERIES", tr("Daily series"), optional=True),
            declare.table_output("ANNUAL", tr("Annual totals"), optional=True),
            declare.table_output("MONTHLY", tr("Monthly totals"), optional=True),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.series_report import write_series_report
        from ...core.generation import plan_runs

        settings = RunSettings(
            Model(job.choice("MODEL")),
            job.integer("YEARS"),
            job.integer("START_YEAR"),
            job.integer("SEED"),
            Sites(job.choice("SITES")),
            job.choice("STORMS"),
        )
        layer = job.points("INPUT")
        runs = plan_runs(layer.parameters(job.feedback), settings, job.feedback)
        statistics = job.outputs.table("OUTPUT", columns.STATISTICS, dress_statistics, layer.crs)
        series = job.outputs.optional_table("SERIES", columns.SERIES, dress_series, long=True)
        annual = job.outputs.optional_table("ANNUAL", columns.ANNUAL, dress_annual, long=True)
        monthly = job.outputs.optional_table("MONTHLY", columns.MONTHLY, dress_monthly, long=True)
        report = job.outputs.file("REPORT")

        reported = []
        for run in job.feedback.steps(runs, end=0.5 if report else 1):
            station = run.parameters.station.id
            site = run.run(job.feedback, series.write if series else None, with_storms=bool(report))
            statistics.write_row(site.statistics(), layer.rows[station].point)
            if annual:
                annual.write({"station": station, **site.years.annual_columns()})
            if monthly:
                monthly.write({"station": station, **site.years.monthly_columns()})
            if report:
                reported.append(site)
        if report:
            write_series_report(report, reported, job.settings, job.feedback)
        job.feedback.info(tr("Stations generated: {count}. Years: {years}.", count=len(runs), years=settings.years))
