"""climabr:importparameters"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ..dressing.layers import dress_parameters
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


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

    def run_job(self, job: Job) -> None:
        from ...core.records.summary_file import read_summaries
        from ..tables.points import wgs84

        listing = job.listed_positions()
        output = job.outputs.table("OUTPUT", columns.PARAMETERS, dress_parameters, wgs84())
        for site in read_summaries(job.files("INPUT"), listing, job.feedback):
            output.write_row(site.to_row(), site.station.point)
