"""climabr:generateevaporation"""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
)

from ...core.errors import ClimabrError
from ...core.feedback import usable
from ...core.i18n import tr, translatable
from . import declare
from .base import FLOODS, Algorithm

if TYPE_CHECKING:
    from ..job import Job

MONTH_TITLES = ("month", "mês", "mes")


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

    def run_job(self, job: Job) -> None:
        import numpy as np

        from ...core.daily.evaporation import Evaporation
        from ...core.records.daily_values import QUANTITIES, DailyValues, values_for
        from ...core.typed_lists import monthly_table, parse_monthly_totals

        records, steady = None, np.zeros(12)
        if job.text("MONTHLY_MM"):
            steady = parse_monthly_totals(job.text("MONTHLY_MM"))
        elif not job.given("RECORDS"):
            raise ClimabrError(tr("Give an evaporation record, or 12 monthly totals."))
        elif (
            (given := job.source("RECORDS")).field("date")
            or given.field("day")
            or not any(map(given.field, MONTH_TITLES))
        ):
            records = job.daily_table("RECORDS", ["evap_mm"], ["rain_mm", "flag"])
        else:
            steady = monthly_table(job.rows("RECORDS", ["month", "evap_mm"]))
        series = job.daily_table("SERIES", ["rain_mm"], [*QUANTITIES, "flag", "area_km2"])
        output = job.daily_output("OUTPUT", {*series.columns, "evap_mm"}, series.rows)

        def generate(station: str) -> DailyValues:
            model = (
                Evaporation.fit(values_for(records, "evap_mm", "", station, job.feedback))
                if records
                else Evaporation.steady(steady)
            )
            days = DailyValues.read(series, station, job.feedback)
            return replace(days, values={**days.values, "evap_mm": model.generate(days, job.integer("SEED"))})

        for days in usable(job.feedback.steps(series.stations), generate, job.feedback):
            for chunk in days.chunks():
                output.write(chunk)
