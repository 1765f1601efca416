"""climabr:example"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis import utils
from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFolderDestination,
)
from qgis.PyQt.QtCore import QTimer

from ...core.base.i18n import tr, translatable
from ..layers.holding import close_deleted_layers
from .base import START, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Example(Algorithm):
    ID = "example"
    TITLE = translatable("Create the example project")
    GROUP = START
    HELP = (
        translatable("Writes a finished project with 100 years of daily storms at 11 gauges in Rio de Janeiro state."),
        translatable(
            "It needs no input, and also shows an ungauged site, a map and IDF curves. The folder gets the project, "
            "its data, a picture of the map and a report. Point at a station to see its monthly rain (mm), and "
            "identify it to list its days."
        ),
        translatable(
            "The parameters are the observed monthly figures of Oliveira (2003), with the default storms. The thesis "
            "gives no skew, so each month takes that of the gamma distribution, 2·sd/mean."
        ),
    )

    ALSO_NEEDS = ("shapely",)

    _to_open: Path | None = None

    def flags(self) -> Any:
        # Projects and map pictures are made on the main thread.
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        open_it = QgsProcessingParameterBoolean("OPEN", tr("Open the project when it is ready"), False)
        open_it.setGuiDefaultValueOverride(True)
        return [open_it, QgsProcessingParameterFolderDestination("FOLDER", tr("Folder"), optional=True)]

    def run_job(self, run: Run) -> None:
        from ..example_project import MAP_FILE, PROJECT_FILE, REPORT_FILE, write_example

        staged, folder = run.outputs.folder("FOLDER")
        try:
            write_example(staged, run.feedback)
        finally:
            close_deleted_layers()
        run.feedback.info(tr(self.HELP[2]))
        run.feedback.info(tr("Project: {path}", path=folder / PROJECT_FILE))
        run.feedback.info(tr("Map: {path}", path=folder / MAP_FILE))
        run.feedback.info(tr("Report: {path}", path=folder / REPORT_FILE))
        self._to_open = folder / PROJECT_FILE if run.value("OPEN") else None

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        if (project := self._to_open) and utils.iface and project.exists():
            # Later, once Processing has let go of the current project. `newProject` offers to save that one.
            QTimer.singleShot(0, lambda: _open(project))
        return super().postProcessAlgorithm(context, feedback)


def _open(project: Path) -> None:
    plugin = utils.plugins.get(__name__.partition(".")[0])
    if utils.iface.newProject(True) and utils.iface.addProject(str(project)) and plugin:
        plugin.open_panel()
