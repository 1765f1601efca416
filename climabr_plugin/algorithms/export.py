"""climabr:export"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
)

from ...core.i18n import tr, translatable
from ...core.settings import Program
from . import declare
from .base import SERIES, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class ExportSeries(Algorithm):
    ID = "export"
    TITLE = translatable("Export to WEPP, SWAT or SWMM")
    GROUP = SERIES
    HELP = (
        translatable("Writes each station's rain (mm) as a file that another program reads."),
        translatable(
            "WEPP, SWAT and SWAT+ need the stations, for their positions. WEPP also needs a CLIGEN .par or a WEPP .cli "
            "of the region: every day gets that file's monthly mean temperature, radiation, wind and dew point."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("SERIES", tr("Daily or sub-daily rain")),
            declare.optional(declare.points("STATIONS", tr("Stations"))),
            declare.choice("FORMAT", tr("Format"), ["CLIMABR 2003", "WEPP", "SWAT", "SWAT+", "SWMM"]),
            QgsProcessingParameterFile("WEATHER", tr("Other weather"), optional=True),
            declare.integer("STEP", tr("Step for SWMM, from a daily table (min)"), 15, 1, 1440),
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

    def run_job(self, job: Job) -> None:
        from ...core.exports.exporting import LEAST_COLUMNS, Export
        from ...core.exports.weather import Weather
        from ...core.records.sources import open_sources
        from ...core.storage.disk import require_room

        program, weather = Program(job.choice("FORMAT")), None
        if program == Program.WEPP and job.given("WEATHER"):
            weather = Weather.read(next(open_sources(Path(job.text("WEATHER")))))
        stations = [row.station for row in job.points("STATIONS").rows.values()] if job.given("STATIONS") else []
        options = job.integer("STEP"), job.integer("SEED"), job.flag("PROFILE"), job.flag("LEAP_DAY")
        staged, folder = job.outputs.folder("FOLDER")
        series = job.rain_table("SERIES")
        require_room(staged, series.rows, LEAST_COLUMNS[program])
        Export(program, series, job.feedback, weather, *options).write(stations, staged)
        job.feedback.info(tr("The files are in {path}", path=folder))
