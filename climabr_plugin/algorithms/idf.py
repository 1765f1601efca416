"""climabr:idf"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsProcessingParameterDefinition, QgsProcessingParameterString

from ...core.base.i18n import tr, translatable
from . import declare
from .base import DESIGN, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class Idf(Algorithm):
    ID = "idf"
    TITLE = translatable("IDF curves")
    GROUP = DESIGN
    HELP = (
        translatable("Gives the rain (mm) and intensity (mm/h) of each duration and return period, with 95% limits."),
        translatable(
            "Annual maxima come by sliding window from a generated series' storms, or from a sub-daily table. An "
            "observed daily table uses the CETESB/DAEE ratios. Years with under 95% of their steps are left out. The "
            "limits of a generated series include the error of its storms, and of its interpolation if you give the "
            "parameters."
        ),
        translatable(
            "The equation is i = k·T^a / (t + b)^c, with T in years and t in minutes. It needs three durations and two "
            "periods. Gumbel follows Back and Uggioni; GEV is fitted by L-moments."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        durations = QgsProcessingParameterString("DURATIONS", tr("Durations (minutes)"), "15,30,60")
        periods = declare.periods("2,5,10")
        # The dialog starts with those of drainage design. Scripts and models that name none keep the others.
        durations.setGuiDefaultValueOverride("5,10,15,30,60,120,360,720,1440")
        periods.setGuiDefaultValueOverride("2,5,10,25,50,100")
        return [
            declare.table("INPUT", tr("Series, sub-daily table or daily records")),
            durations,
            periods,
            declare.choice("DISTRIBUTION", tr("Distribution"), ["Gumbel", "GEV"]),
            declare.table("PARAMETERS", tr("Parameters of the series, for its error"), optional=True),
            declare.table("RECORDS", tr("Daily records, for CETESB curves in the report"), optional=True),
            declare.screen(),
            *declare.own_columns("INPUT"),
            declare.table_output("OUTPUT", tr("IDF curves")),
            declare.table_output("MAXIMA", tr("Annual maxima"), optional=True),
            declare.table_output("EQUATION", tr("IDF equation"), optional=True),
            declare.report(),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import idf as job

        job.run(
            run.settings(job.Settings),
            run.source("INPUT"),
            run.optional_source("PARAMETERS"),
            run.optional_source("RECORDS"),
            run.feedback,
            output=run.output(),
            maxima=run.optional_output("MAXIMA"),
            equation=run.optional_output("EQUATION"),
            report=run.report(),
        )
