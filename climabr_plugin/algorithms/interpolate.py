"""climabr:interpolate"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from ...core.base.settings import METHOD_NAMES
from . import declare
from .base import PLACES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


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
        return [
            declare.points("INPUT", tr("Parameters of the gauges")),
            *declare.targets(),
            declare.elevation(),
            declare.choice("METHOD", tr("Method"), [tr(name) for name in METHOD_NAMES]),
            declare.points_output("OUTPUT", tr("Parameters at the sites")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import interpolate as job

        sources = run.source("INPUT"), run.source("TARGETS"), run.elevation()
        job.run(run.settings(job.Settings), *sources, run.feedback, output=run.output(), report=run.report())
