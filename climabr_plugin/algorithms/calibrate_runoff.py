"""climabr:calibraterunoff"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
)

from ...core import columns
from ...core.feedback import usable
from ...core.i18n import tr, translatable
from ...core.settings import EVALUATIONS, HOLD_BACK_PC
from ..dressing.layers import table_dress
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..job import Job


class CalibrateRunoff(Algorithm):
    ID = "calibraterunoff"
    TITLE = translatable("Calibrate runoff")
    GROUP = FLOODS
    HELP = (
        translatable("Fits the Rio Grande model to a basin's daily rain (mm), evaporation (mm) and flow (m³/s)."),
        translatable(
            "The first year warms the model up, and the last part of the record is held back to test it. Days "
            "without flow are left out of the score. nse and kge are of the calibration years; nse_held and "
            "kge_held, of the rest."
        ),
        translatable(
            "The model is Xinanjiang, then Clark's unit hydrograph, then Muskingum-Cunge if you give a reach. The "
            "search is DDS. Source: Gontijo (2007), section 4.3."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        own = QgsProcessingParameterString(
            "OWN_BOUNDS", tr("Your own bounds, as: k 0.6 1.2; cg 0.98 0.999"), optional=True
        )
        return [
            declare.table("RECORDS", tr("Daily rain, evaporation and flow")),
            declare.area(),
            declare.number("HOLD_BACK", tr("Held back for validation (%)"), HOLD_BACK_PC, 0, 90),
            declare.integer("EVALUATIONS", tr("Evaluations"), EVALUATIONS, 10, 50_000),
            declare.seed(),
            declare.choice("OBJECTIVE", tr("Objective"), ["Nash-Sutcliffe (NSE)", "Kling-Gupta (KGE)"]),
            declare.choice("BOUNDS", tr("Bounds"), [tr("Wide"), "Gontijo (2007)"]),
            declare.advanced(own),
            declare.advanced(declare.number("REACH_KM", tr("Reach below the basin: length (km)"), 0, 0, 5000)),
            declare.advanced(declare.number("REACH_SLOPE", tr("Reach: slope (m/km)"), 0.5, 0.01, 100)),
            declare.advanced(declare.number("REACH_WIDTH", tr("Reach: width (m)"), 50, 1, 10_000)),
            *declare.own_columns("RECORDS"),
            declare.table_output("OUTPUT", tr("Runoff parameters")),
            declare.report(),
        ]

    def run_job(self, job: Job) -> None:
        from ...core.charts.flow_reports import add_calibration
        from ...core.records.daily_values import DailyValues
        from ...core.runoff.calibration import Calibration, CalibrationSettings, calibrate, with_own_bounds
        from ...core.runoff.model import DISSERTATION_BOUNDS, WIDE_BOUNDS

        table = job.daily_table("RECORDS", ["rain_mm", "evap_mm", "flow_m3s"], ["flag", "area_km2"])
        reach = job.number("REACH_KM"), job.number("REACH_SLOPE") / 1000, job.number("REACH_WIDTH")
        settings = CalibrationSettings(
            with_own_bounds((WIDE_BOUNDS, DISSERTATION_BOUNDS)[job.choice("BOUNDS")], job.text("OWN_BOUNDS")),
            bool(job.choice("OBJECTIVE")),
            job.number("HOLD_BACK"),
            job.integer("EVALUATIONS"),
            job.integer("SEED"),
            job.area_km2(table),
            reach if reach[0] else None,
        )
        output = job.outputs.table("OUTPUT", columns.RUNOFF, table_dress(columns.RUNOFF))
        report = job.report(tr("Calibration of the Rio Grande model"))

        def fit(station: str) -> Calibration:
            return calibrate(DailyValues.read(table, station, job.feedback), settings, job.feedback)

        for calibration in usable(table.stations, fit, job.feedback):
            output.write_row(row := calibration.to_row())
            job.feedback.info(tr("{station}: NSE {nse:.3f}, KGE {kge:.3f}.", **row))
            if calibration.caution:
                job.feedback.warn(f"{calibration.station}: {calibration.caution}")
            if report:
                add_calibration(report, calibration)
