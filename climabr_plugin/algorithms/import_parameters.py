"""climabr:importparameters"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core.base.i18n import tr, translatable
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class ImportParameters(Algorithm):
    ID = "importparameters"
    TITLE = translatable("Import parameter files")
    GROUP = RECORDS
    HELP = (
        translatable(
            "Reads the summary files of the old CLIMABR program, and CLIGEN's .par files, into a parameter layer."
        ),
        translatable(
            "A file has a title line, then a row for each month: the mean (mm), standard deviation (mm) and skew "
            "of wet-day rain, P(wet | wet) and P(wet | dry). The month's name may lead the row. Each station is "
            "called after its file, so list it by that name in the positions file."
        ),
        translatable('Next, run "Generate series". Source: Zanetti (2003), Quadro 3.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.files("INPUT", tr("Summary files")),
            declare.coordinates(),
            declare.decimal_mark(),
            declare.points_output("OUTPUT", tr("Parameters")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import import_parameters as job

        job.run(run.files("INPUT"), run.listed_positions(), run.feedback, output=run.output())
