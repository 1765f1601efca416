"""climabr:fitstorms"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ..dressing.layers import dress_parameters
from . import declare
from .base import STORMS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class FitStorms(Algorithm):
    ID = "fitstorms"
    TITLE = translatable("Fit storms")
    GROUP = STORMS
    HELP = (
        translatable(
            "Fits the duration, peak and time to peak of storms to recording gauges, and adds them to the parameters."
        ),
        translatable(
            "Duration depends on the day's depth (mm) and the season. The fit reproduces the gauge's annual maxima "
            "of up to 6 hours, and its ordinary days. It needs steps of an hour or less, and 3 years with 95% of "
            "their steps. A station without a recorder takes the nearest one's storms, and storm_km says how far "
            "that is."
        ),
        translatable("The report also gives each recorder's parameters by the method of Oliveira (2003)."),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("INPUT", tr("Parameters")),
            declare.table("INTERVALS", tr("Sub-daily records")),
            declare.table("STATIONS", tr("Where the recorders are, if not among the parameters"), optional=True),
            declare.screen(),
            declare.day_end(),
            declare.points_output("OUTPUT", tr("Parameters with storms")),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.storm_reports import write_recorder_report
        from ...core.storms.recorders import fit_recorders, with_storms

        layer = job.points("INPUT")
        sites = layer.parameters(job.feedback)
        schema = columns.SITE_PARAMETERS if layer.source.field("annual_se") else columns.PARAMETERS
        output = job.outputs.table("OUTPUT", schema, dress_parameters, layer.crs)
        report = job.outputs.file("REPORT")
        places = [row.station for row in job.points("STATIONS").rows.values()] if job.given("STATIONS") else []
        places += [site.station for site in sites]
        recorders = fit_recorders(
            job.interval_table("INTERVALS"), places, job.integer("DAY_END"), job.feedback, job.flag("SCREEN")
        )
        for site in with_storms(sites, recorders, job.feedback):
            row = layer.rows[site.station.id]
            kept = {name: row.values.get(name) for name in ("annual_se", "nearest_km", "outside")}
            output.write_row({**kept, **site.to_row()}, row.point)
        if report:
            write_recorder_report(report, recorders, job.settings, job.feedback)
