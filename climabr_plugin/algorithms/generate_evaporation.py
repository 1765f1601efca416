"""climabr:generateevaporation"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
)

from ...core.base.i18n import tr, translatable
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class GenerateEvaporation(Algorithm):
    ID = "generateevaporation"
    TITLE = translatable("Generate evaporation")
    GROUP = FLOODS
    HELP = (
        translatable("Adds daily evaporation (mm) to a series, lower on its wet days."),
        translatable(
            "It is fitted to a daily record of rain and evaporation: that of the same station, or the only one that "
            "has evaporation. Without a record, give 12 monthly totals, and every day gets its month's mean."
        ),
        translatable(
            "A daily autoregression is nested in monthly and annual ones. Source: Gontijo (2007), section 4.2.3."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        return [
            declare.table("RECORDS", tr("Evaporation record"), optional=True),
            declare.monthly_evaporation(),
            declare.table("SERIES", tr("Daily series")),
            declare.seed(),
            *declare.own_columns("SERIES"),
            declare.table_output("OUTPUT", tr("Series with evaporation")),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import generate_evaporation as job

        sources = run.source("SERIES"), run.optional_source("RECORDS")
        job.run(run.settings(job.Settings), *sources, run.feedback, output=run.output())
