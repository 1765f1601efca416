"""climabr:idf"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterString

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import Distribution
from ..dressing.layers import table_dress
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Idf(Algorithm):
    ID = "idf"
    TITLE = translatable("IDF curves")
    GROUP = STORMS
    HELP = (
        translatable("Gives the rain (mm) and intensity (mm/h) of each duration and return period, with 95% limits."),
        translatable(
            "Annual maxima come by sliding window from a generated series' storms, or from a sub-daily table. An "
            "observed daily table uses the CETESB/DAEE ratios. Years with under 95% of their steps are left out. The "
            "limits of a generated series include the error of its storms, and of its interpolation if you give the "
            "parameters."
        ),
        translatable(
            "The equation is i = k·T^a / (t + b)^c, with T in years and t in minutes. It needs three durations and two "
            "periods. Gumbel follows Back and Uggioni; GEV is fitted by L-moments."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Series, sub-daily table or daily records")),
            QgsProcessingParameterString("DURATIONS", tr("Durations (minutes)"), "15,30,60"),
            declare.periods("2,5,10"),
            declare.choice("DISTRIBUTION", tr("Distribution"), ["Gumbel", "GEV"]),
            declare.table("PARAMETERS", tr("Parameters of the series, for its error"), optional=True),
            declare.table("RECORDS", tr("Daily records, for CETESB curves in the report"), optional=True),
            declare.screen(),
            *declare.own_columns("INPUT"),
            declare.table_output("OUTPUT", tr("IDF curves")),
            declare.table_output("MAXIMA", tr("Annual maxima"), optional=True),
            declare.table_output("EQUATION", tr("IDF equation"), optional=True),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.idf_report import open_idf_report
        from ...core.frequency.idf import model_error
        from ...core.frequency.study import IdfSettings, study_stations
        from ...core.parameters import number_in
        from ...core.typed_lists import parse_list

        settings = IdfSettings(
            parse_list(job.text("DURATIONS"), tr("Durations (minutes)"), 1, 14_400, job.feedback),
            parse_list(job.text("PERIODS"), tr("Return periods (years)"), 1.01, 1e6, job.feedback),
            Distribution(job.choice("DISTRIBUTION")),
            job.flag("SCREEN"),
        )
        errors = {}
        if job.given("PARAMETERS"):
            layer = job.points("PARAMETERS")
            for site in layer.parameters(job.feedback):
                errors[site.station.id] = model_error(site, number_in(layer.rows[site.station.id].values, "annual_se"))
        output = job.outputs.table("OUTPUT", columns.IDF, table_dress(columns.IDF))
        maxima = job.outputs.optional_table("MAXIMA", columns.MAXIMA, table_dress(columns.MAXIMA), long=True)
        equations = job.outputs.optional_table("EQUATION", columns.EQUATION, table_dress(columns.EQUATION))
        records = job.daily_table("RECORDS", ["rain_mm"], ["flag"]) if job.given("RECORDS") else None
        path = job.outputs.file("REPORT")
        add_page = job.keep_open(open_idf_report(path, job.settings)) if path else None

        for study in study_stations(job.rain_table("INPUT"), records, errors, settings, job.feedback):
            for row in study.curves.rows():
                output.write_row(row)
            if maxima:
                maxima.write(study.curves.maxima.columns())
            if equations and study.equation:
                equations.write_row({"station": study.curves.maxima.station, **vars(study.equation)})
            elif equations:
                job.feedback.warn(
                    tr(
                        "{station} has no equation: that needs three durations and two periods.",
                        station=study.curves.maxima.station,
                    )
                )
            if add_page:
                add_page(study)
