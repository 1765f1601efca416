"""climabr:importrecords"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ..dressing.layers import dress_records, dress_stations
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class ImportRecords(Algorithm):
    ID = "importrecords"
    TITLE = translatable("Import rain records")
    GROUP = RECORDS
    HELP = (
        translatable("Reads rain-gauge files into a layer of stations and a table of daily rain, in mm."),
        translatable(
            "It takes ANA HidroWeb daily rain files, singly, zipped or in folders, and a CSV with the columns "
            "station, date and rain_mm. ANA files hold no position, so give a positions file too."
        ),
        translatable(
            "Where ANA gives a month twice, the consisted one (level 2) replaces the raw one whole. Estimated, "
            "doubtful, accumulated and implausible values are kept and flagged. A blank day is missing, never "
            "zero. A day keeps its agency's date: for ANA, the 24 hours that end at 07:00."
        ),
        translatable('Next, run "Fit parameters". Source: ANA, HidroWeb.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.files("INPUT", tr("Files, zips or folders")),
            declare.coordinates(),
            declare.max_mm(tr("A day above this, or below zero, is kept and flagged implausible.")),
            declare.points_output("STATIONS", tr("Stations")),
            declare.table_output("RECORDS", tr("Daily records"), optional=True),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.records.coordinates import locate
        from ...core.records.importing import read_records
        from ..tables.points import point_of, wgs84

        listing = job.listed_positions()
        points = job.outputs.table("STATIONS", columns.STATIONS, dress_stations, wgs84())
        days = job.outputs.optional_table("RECORDS", columns.RECORDS, dress_records, long=True)
        stations, summaries = [], []
        for station, record in read_records(job.files("INPUT"), job.number("MAX_MM"), job.feedback):
            stations.append(station)
            summaries.append(record.summary())
            if days:
                days.write(record.columns())
        for station, summary in zip(locate(stations, listing, job.feedback), summaries):
            points.write_row({**station.columns(), **summary}, point_of(station))
