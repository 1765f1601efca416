"""climabr:export"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from ...core.base.i18n import tr, translatable
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class ExportSeries(Algorithm):
    ID = "export"
    TITLE = translatable("Export to WEPP, SWAT or SWMM")
    GROUP = SERIES
    HELP = (
        translatable("Writes each station's rain (mm) and weather as the files that another program reads."),
        translatable(
            "WEPP, SWAT and SWAT+ need the stations or the parameters, for their positions. They get the table's "
            "weather. What it lacks is generated, from the parameters or from the atlas of Brazil."
        ),
        translatable(
            'For WEPP, "Other weather" may be a CLIGEN .par or a WEPP .cli. Days without weather then get its monthly '
            "means."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("SERIES", tr("Daily or sub-daily rain")),
            declare.optional(declare.points("STATIONS", tr("Stations"))),
            declare.choice("FORMAT", tr("Format"), ["CLIMABR 2003", "WEPP", "SWAT", "SWAT+", "SWMM"]),
            declare.advanced(QgsProcessingParameterFile("WEATHER", tr("Other weather"), optional=True)),
            declare.integer("STEP", tr("Step for SWMM, from a daily table (min)"), 15, 1, 1440),
            *declare.breakdown(tr("How days are cut for SWMM")),
            QgsProcessingParameterBoolean("PROFILE", tr("Add a, b, c and d to the CLIMABR file"), False),
            declare.advanced(
                QgsProcessingParameterBoolean(
                    "LEAP_DAY", tr("No longer needed: WEPP and SWAT always get their leap days"), False
                )
            ),
            declare.advanced(declare.seed()),
            *declare.own_columns("SERIES"),
            QgsProcessingParameterFolderDestination("FOLDER", tr("Folder"), optional=True),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import export as job

        settings, (staged, folder) = run.settings(job.Settings, program="FORMAT"), run.outputs.folder("FOLDER")
        sources, parameters = (run.source("SERIES"), run.optional_source("STATIONS")), run.optional_source("PARAMETERS")
        job.run(settings, *sources, run.feedback, folder=staged, parameters=parameters)
        run.feedback.info(tr("The files are in {path}", path=folder))
