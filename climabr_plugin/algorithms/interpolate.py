"""climabr:interpolate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterFeatureSource, QgsProcessingParameterField

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import METHOD_NAMES, Method
from ..dressing.layers import dress_sites
from . import declare
from .base import PLACES, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class Interpolate(Algorithm):
    ID = "interpolate"
    TITLE = translatable("Interpolate to ungauged sites")
    GROUP = PLACES
    HELP = (
        translatable("Estimates the parameters at points, or inside polygons, from the gauges around them."),
        translatable(
            "Each site gets annual_se, the standard error of its mean annual rain (mm), and nearest_km, the distance "
            "to the nearest gauge. About 19 sites in 20 are right within two standard errors. A polygon gets the rain "
            "of one point inside it, not its average."
        ),
        translatable(
            "Kriging fits its own covariance, weighs short records less, and uses an elevation model where "
            "cross-validation says that it helps. With gauges at fewer than 8 places, inverse distance takes over."
        ),
        translatable('Next, run "Generate series" on the result.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        shapes = [declare.Types.TypeVectorPoint, declare.Types.TypeVectorPolygon]
        return [
            declare.points("INPUT", tr("Parameters of the gauges")),
            QgsProcessingParameterFeatureSource("TARGETS", tr("Sites (points or polygons)"), shapes),
            QgsProcessingParameterField(
                "TARGET_FIELD", tr("Column that names the sites"), parentLayerParameterName="TARGETS", optional=True
            ),
            declare.elevation(),
            declare.choice("METHOD", tr("Method"), [tr(name) for name in METHOD_NAMES]),
            declare.points_output("OUTPUT", tr("Parameters at the sites")),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.interpolation_report import write_interpolation_report
        from ...core.spatial.geometry import lon_lat
        from ...core.spatial.interpolation import Interpolator, site_rows
        from ..tables.sites import known_crs, read_targets

        gauges, source = job.gauges("INPUT"), job.source("TARGETS")
        output = job.outputs.table("OUTPUT", columns.SITE_PARAMETERS, dress_sites, known_crs(source, job.feedback))
        report = job.outputs.file("REPORT")
        targets = read_targets(source, job.text("TARGET_FIELD"), job.context.transformContext(), job.feedback)
        sites = [target.station for target in targets]
        terrain = job.terrain(*lon_lat([*sites, *(gauge.station for gauge in gauges)]))
        interpolator = Interpolator(gauges, Method(job.choice("METHOD")), terrain, job.feedback)

        for index, row in enumerate(site_rows(interpolator, sites, job.feedback)):
            output.write_row(row, targets[index].point)
        if report:
            write_interpolation_report(report, interpolator, sites, terrain is not None, job.settings)
