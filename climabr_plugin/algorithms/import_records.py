"""climabr:importrecords"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition

from ...core import columns
from ...core.i18n import tr, translatable
from ...core.settings import RANGES, Conventions, DateOrder, DecimalMark, ImportSettings
from ..dressing.layers import dress_records, dress_stations, table_dress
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
            "It takes daily files from ANA HidroWeb (rain and flow), INMET and FUNCEME; sub-daily files from INMET, "
            "CEMADEN and Alerta Rio; and your own CSV or Excel table, with station, date (or time) and rain_mm, "
            "with a column for each station, or with a row or a column for each month. Give them singly, "
            "zipped or in folders. ANA and Alerta Rio files hold no position, so give a positions file too."
        ),
        translatable(
            "Where ANA gives a month twice, the consisted one (level 2) replaces the raw one whole. Estimated, "
            "doubtful, accumulated and implausible values are kept and flagged. A blank day is missing, never "
            "zero. A day keeps its agency's date: for ANA, the 24 hours that end at 07:00."
        ),
        translatable(
            "Ask for the report to see each station's coverage, probable gaps, repeated months, breaks against its "
            "neighbours and doubtful positions."
        ),
        translatable('Next, run "Fit parameters". Source: ANA, HidroWeb.'),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        report = declare.report()
        report.setCreateByDefault(False)
        return [
            declare.files("INPUT", tr("Files, zips or folders")),
            declare.coordinates(),
            declare.max_mm(tr("A day above this, or below zero, is kept and flagged implausible.")),
            declare.advanced(
                declare.number(
                    "UTC_OFFSET",
                    tr("Local standard time less UTC (h)"),
                    ImportSettings.utc_offset_h,
                    *RANGES["utc_offset_h"],
                )
            ),
            declare.day_end(),
            declare.advanced(
                declare.explained(
                    declare.number(
                        "MISSING_PC",
                        tr("Missing steps allowed in a day (%)"),
                        ImportSettings.missing_pc,
                        *RANGES["missing_pc"],
                    ),
                    tr("Such a day keeps the total of its other steps, and is flagged as estimated."),
                )
            ),
            declare.advanced(
                declare.choice(
                    "STAMPS", tr("Times in a plain CSV mark"), [tr("The start of the step"), tr("The end of the step")]
                )
            ),
            declare.date_order(),
            declare.decimal_mark(),
            declare.points_output("STATIONS", tr("Stations")),
            declare.table_output("RECORDS", tr("Daily records"), optional=True),
            declare.table_output("INTERVALS", tr("Sub-daily records"), optional=True),
            report,
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.quality_report import write_quality
        from ...core.records.coordinates import locate
        from ...core.records.importing import read_records
        from ...core.records.quality import Inspection
        from ..tables.points import wgs84

        listing = job.listed_positions()
        points = job.outputs.table("STATIONS", columns.STATIONS, dress_stations, wgs84())
        days = job.outputs.optional_table("RECORDS", columns.RECORDS, dress_records, long=True)
        steps = job.outputs.optional_table("INTERVALS", columns.INTERVALS, table_dress(columns.INTERVALS), long=True)
        settings = ImportSettings(
            job.number("MAX_MM"),
            job.number("UTC_OFFSET"),
            job.integer("DAY_END"),
            job.number("MISSING_PC"),
            bool(job.choice("STAMPS")),
            Conventions(DateOrder(job.choice("DATE_ORDER")), DecimalMark(job.choice("DECIMAL"))),
        )
        report = job.report(tr("Quality of the records"))
        stations, summaries, inspections = [], [], []
        only_flow = True
        for imported in read_records(job.files("INPUT"), settings, job.feedback):
            stations.append(imported.station)
            only_flow &= imported.record.is_empty and "flow_m3s" in imported.record.others
            summaries.append(imported.record.summary())
            if report:
                inspections.append(Inspection.of(imported.record))
            if days:
                days.write(imported.record.columns())
            if steps and imported.intervals:
                steps.write(imported.intervals.columns())
        if only_flow:
            job.outputs.relabel("STATIONS", tr("Flow gauges"))
        if only_flow and days:
            job.outputs.relabel("RECORDS", tr("Flow record"))
        if steps and not steps.rows:
            job.outputs.leave_unloaded("INTERVALS")
        stations = locate(stations, listing, job.feedback)
        if report:
            write_quality(report, stations, inspections, job.feedback)
        for station, summary in zip(stations, summaries):
            points.write_row({**station.columns(), **summary}, station.point)
