"""climabr:importrecords"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterString,
)

from ...core.base.i18n import tr, translatable
from ...core.base.settings import RANGES, Conventions, ImportSettings
from . import declare
from .base import RECORDS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class ImportRecords(Algorithm):
    ID = "importrecords"
    TITLE = translatable("Import rain records")
    GROUP = RECORDS
    HELP = (
        translatable("Reads rain-gauge files into a layer of stations and a table of daily rain, in mm."),
        translatable(
            "It takes daily files from ANA HidroWeb (rain and flow), INMET, FUNCEME, NOAA and NASA POWER; "
            "sub-daily files from INMET, CEMADEN, Alerta Rio and Campbell loggers; and your own table or workbook, "
            "with station, date (or time) and rain_mm, "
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
            *map(declare.advanced, self._ways_out()),
            declare.points_output("STATIONS", tr("Stations")),
            declare.table_output("RECORDS", tr("Daily records"), optional=True),
            declare.table_output("INTERVALS", tr("Sub-daily records"), optional=True),
            report,
        ]

    @staticmethod
    def _ways_out() -> list[QgsProcessingParameterDefinition]:
        """For a table that is not understood. Optional, or models that were saved without them are invalid."""
        titles = {
            "STATION_FIELD": tr("Station column"),
            "DATE_FIELD": tr("Date column"),
            "RAIN_FIELD": tr("Rain column"),
        }
        units = [tr("From the file"), "mm", tr("Tenths of a mm"), tr("Inches")]
        return [
            *(
                declare.explained(
                    QgsProcessingParameterString(name, label, optional=True), tr("Its title, if it is not found.")
                )
                for name, label in titles.items()
            ),
            QgsProcessingParameterEnum("UNIT", tr("Unit"), units, defaultValue=0, optional=True),
            declare.explained(
                QgsProcessingParameterBoolean("CUMULATIVE", tr("Running total"), False, optional=True),
                tr("The rain column adds up from row to row, and starts again where it falls."),
            ),
            declare.explained(
                QgsProcessingParameterEnum(
                    "BLANK", tr("Blank cells"), [tr("Missing"), tr("Dry")], defaultValue=0, optional=True
                ),
                tr("What a dash or an empty cell stands for in your own table."),
            ),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import import_records as job

        settings = replace(
            run.settings(job.Settings, utc_offset_h="UTC_OFFSET", day_end_hour="DAY_END", stamps_at_end="STAMPS"),
            conventions=run.settings(Conventions, decimal_mark="DECIMAL"),
        )
        only_flow = job.run(
            settings,
            run.files("INPUT"),
            run.listed_positions(),
            run.feedback,
            output=run.output("STATIONS"),
            records=run.optional_output("RECORDS"),
            intervals=run.optional_output("INTERVALS"),
            report=run.report(),
        )
        if only_flow:
            run.outputs.relabel("STATIONS", tr("Flow gauges"))
            run.outputs.relabel("RECORDS", tr("Flow record"))
        run.outputs.leave_unloaded_if_empty("INTERVALS")
