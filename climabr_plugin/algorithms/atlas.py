"""climabr:atlas"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
)

from ...core.base.i18n import tr, translatable
from . import declare
from .base import START, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Atlas(Algorithm):
    ID = "atlas"
    TITLE = translatable("Rain anywhere in Brazil")
    GROUP = START
    HELP = (
        translatable("Gives the rain parameters of any place in Brazil from the built-in atlas, with no file to find."),
        translatable(
            'Type a town, as in "Sinop, MT"; or press the point\'s button and click on the map; or give a layer '
            "of sites. A polygon gets the rain of one point inside it. It works offline."
        ),
        translatable(
            "Each site gets annual_mm, its mean annual rain; annual_se, the standard error of that (mm); and "
            "nearest_km, the distance to the nearest gauge. The log says where a local gauge would do better. Your own "
            'gauges, from "Fit parameters", correct the atlas near them. An elevation model gives only the altitude.'
        ),
        translatable('Next, run "Generate series" on the result.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            *declare.place(),
            *map(declare.optional, declare.targets()),
            declare.optional(declare.points("INPUT", tr("Parameters of your own gauges"))),
            declare.advanced(declare.elevation()),
            declare.points_output("OUTPUT", tr("Parameters at the sites")),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import atlas as job

        sources = run.optional_source("TARGETS"), run.point(), run.optional_source("INPUT"), run.elevation()
        job.run(run.settings(job.Settings), *sources, run.feedback, output=run.output(), report=run.report())
