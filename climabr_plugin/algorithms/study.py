"""climabr:study"""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis import utils
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterString,
    QgsProcessingUtils,
)
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ...core.base.i18n import tr, translatable
from ...core.base.settings import DEFAULT_STUDY_YEARS, STUDY_YEARS
from . import declare
from .base import START, Algorithm
from .design_flood import CURVE_NUMBERS

if TYPE_CHECKING:
    from ..run import Run


class Study(Algorithm):
    ID = "study"
    TITLE = translatable("Study a place")
    GROUP = START
    HELP = (
        translatable("From a town or a click in Brazil to one report: rain (mm), droughts, IDF, storms and weather."),
        translatable(
            "For a culvert's or a pond's flood, also give the basin: its area, its curve number, and either its time "
            "of concentration or its stream's length and drop."
        ),
        translatable("The folder also gets the tables, and files for WEPP, SWAT+ and SWMM. It works offline."),
        *CURVE_NUMBERS,
    )

    ALSO_NEEDS = ("shapely",)

    _to_open: Path | None = None

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        open_it = QgsProcessingParameterBoolean("OPEN", tr("Open the report when it is ready"), False)
        open_it.setGuiDefaultValueOverride(True)
        copy = declare.report()
        copy.setCreateByDefault(False)
        return [
            *declare.place(),
            *declare.small_basin(),
            declare.advanced(QgsProcessingParameterString("NAME", tr("Title of the study"), optional=True)),
            declare.advanced(declare.optional(declare.points("INPUT", tr("Parameters of your own gauges")))),
            declare.advanced(declare.integer("YEARS", tr("Years to generate"), DEFAULT_STUDY_YEARS, *STUDY_YEARS)),
            declare.advanced(declare.seed()),
            declare.advanced(open_it),
            QgsProcessingParameterFolderDestination("FOLDER", tr("Folder"), optional=True),
            declare.explained(copy, tr("A copy of the folder's report.")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import study as job

        settings, places = run.settings(job.Settings), (run.point(), run.optional_source("INPUT"))
        (staged, folder), copy = run.outputs.folder("FOLDER"), run.outputs.file("REPORT")
        job.run(settings, *places, run.feedback, folder=staged, described=run.description)
        if copy and copy != staged / job.REPORT_FILE:
            shutil.copyfile(staged / job.REPORT_FILE, copy)
        elif not run.in_batch:  # the batch dialog of QGIS 3.22 fails on any web page
            run.outputs.announce("REPORT", folder / job.REPORT_FILE)
        run.feedback.info(tr("The files are in {path}", path=folder))
        if Path(QgsProcessingUtils.tempFolder()) in folder.parents:
            run.feedback.warn(tr('That folder is deleted when QGIS closes. To keep the study, choose a "Folder".'))
        self._to_open = folder / job.REPORT_FILE if run.value("OPEN") and not run.in_batch else None

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if (report := self._to_open) and utils.iface and report.exists():
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(report)))
        return super().postProcessAlgorithm(context, feedback)
