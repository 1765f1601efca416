"""climabr:calibraterunoff"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterString,
)

from ...core.base.i18n import tr, translatable
from ...core.base.settings import EVALUATIONS, HOLD_BACK_PC
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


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

    def run_job(self, run: Run) -> None:
        from ...core.jobs import calibrate_runoff as job

        settings = run.settings(job.Settings, hold_back_pc="HOLD_BACK")
        job.run(settings, run.source("RECORDS"), run.feedback, output=run.output(), report=run.report())
