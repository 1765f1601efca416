"""climabr:generate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.feedback import counted
from ...core.i18n import tr, translatable
from ...core.reference import thesis_stations
from ...core.settings import Correction, Model, RunSettings, Sites, Tail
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
            "The multiscale model reproduces droughts and wet years, and is the one to use. It alone generates "
            "correlated sites, which a basin's floods need. CLIMABR 2003 (Oliveira 2003; Zanetti 2003) makes years "
            "too much alike. The transition matrix follows Gontijo (2007)."
        ),
        translatable(
            "A change table gives a climate scenario. It has the columns month and total, and perhaps station, "
            "wet_days and sd. Each is a ratio: 0.8 is 20% less."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        sites = [tr("Independent"), tr("Correlated"), tr("Same random numbers")]
        storms = [tr("From the layer, else the model's default"), tr("General values of 2003")]
        storms += [f"{station['name']} ({station['station']})" for station in thesis_stations()]
        corrections = [tr("No correction"), tr("Boughton's factor"), tr("Monthly and annual nesting")]
        return [
            declare.table("INPUT", tr("Parameters")),
            declare.model(),
            declare.years(),
            declare.start_year(),
            declare.seed(),
            declare.explained(
                declare.choice("SITES", tr("Sites"), sites),
                tr("With the same random numbers, sites differ by their climate alone."),
            ),
            declare.explained(
                declare.choice("STORMS", tr("Storms"), storms),
                tr("Your own values go in the layer's columns alpha, beta, delta, coef_a, coef_b and tp_01 to tp_12."),
            ),
            declare.table("CHANGE", tr("Climate change table"), optional=True),
            declare.advanced(
                declare.choice("TAIL", tr("Transition matrix: top class"), [tr("Gamma"), tr("Generalised Pareto")])
            ),
            declare.advanced(
                declare.choice("CORRECTION", tr("Transition matrix: correction"), corrections, RunSettings.correction)
            ),
            declare.points_output("OUTPUT", tr("Statistics")),
            declare.table_output("SERIES", tr("Daily series"), optional=True),
            declare.table_output("ANNUAL", tr("Annual totals"), optional=True),
            declare.table_output("MONTHLY", tr("Monthly totals"), optional=True),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.series_report import write_series_report
        from ...core.generation import run_sites, usable_sites
        from ...core.scenario import apply_changes

        settings = RunSettings(
            Model(job.choice("MODEL")),
            job.integer("YEARS"),
            job.integer("START_YEAR"),
            job.integer("SEED"),
            Sites(job.choice("SITES")),
            job.choice("STORMS"),
            Tail(job.choice("TAIL")),
            Correction(job.choice("CORRECTION")),
        )
        layer = job.points("INPUT")
        sites = layer.parameters(job.feedback)
        if job.given("CHANGE"):
            sites = apply_changes(sites, job.rows("CHANGE", ["month", "total"]), job.feedback)
        statistics = job.outputs.table("OUTPUT", columns.STATISTICS, dress_statistics, layer.crs)
        series = job.outputs.optional_table("SERIES", columns.SERIES, dress_series, long=True)
        annual = job.outputs.optional_table("ANNUAL", columns.ANNUAL, dress_annual, long=True)
        monthly = job.outputs.optional_table("MONTHLY", columns.MONTHLY, dress_monthly, long=True)
        report = job.outputs.file("REPORT")
        for table, rows_a_year in ((series, 365.2425), (monthly, 12), (annual, 1)):
            if table:
                table.require_room(len(sites) * settings.years * rows_a_year)

        sites = usable_sites(sites, settings, job.feedback)
        reported = []
        results = run_sites(sites, settings, job.feedback, series.write if series else None, with_storms=bool(report))
        for site in counted(results, len(sites), job.feedback, end=0.5 if report else 1):
            station = site.parameters.station.id
            statistics.write_row(site.statistics(), layer.rows[station].point)
            if annual:
                annual.write({"station": station, **site.years.annual_columns()})
            if monthly:
                monthly.write({"station": station, **site.years.monthly_columns()})
            if report:
                reported.append(site)
        if report:
            write_series_report(report, reported, settings, job.settings, job.feedback)
        job.feedback.info(tr("Stations generated: {count}. Years: {years}.", count=len(sites), years=settings.years))
