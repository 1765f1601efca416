"""IDF curves for each station of a table, whichever kind of table it is."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..arrays import FloatArray
from ..errors import ClimabrError
from ..feedback import Feedback, Silent, usable
from ..i18n import tr
from ..records.record import DailyRecord
from ..records.screening import screened_intervals, screened_record
from ..records.table_days import DailyTable
from ..settings import MAX_DAILY_MM, Distribution
from ..stations import match_ids
from ..storms.series import has_storms, read_storm_days, storm_blocks
from .equation import Equation
from .idf import OTHER_STORMS_ERROR, Curves, Maxima


@dataclass(frozen=True)
class IdfSettings:
    minutes: FloatArray
    periods: FloatArray
    distribution: Distribution = Distribution.GUMBEL
    screen: bool = True


USUAL_IDF = IdfSettings(np.array([10.0, 15, 30, 60, 120, 360, 720, 1440]), np.array([2.0, 5, 10, 25, 100]))


@dataclass(frozen=True)
class Study:
    curves: Curves
    equation: Equation | None
    method: str  # where the maxima came from, in the user's words
    cetesb: Curves | None = None  # to set beside the curves


def cetesb_curves(record: DailyRecord, settings: IdfSettings) -> Curves | None:
    with suppress(ClimabrError):
        return Curves.fit(Maxima.of_days(record, settings.minutes, Silent()), settings.periods, settings.distribution)
    return None


def generated_curves(
    series: DailyRecord, storms: Mapping[str, FloatArray], error: float, settings: IdfSettings, feedback: Feedback
) -> Curves | None:
    with suppress(ClimabrError):
        maxima = Maxima.of_profiles(series.station, storm_blocks(series, storms, 1, feedback), settings.minutes, error)
        return Curves.fit(maxima, settings.periods, settings.distribution)
    return None


def study_stations(
    table: DailyTable,
    records: DailyTable | None,
    errors: Mapping[str, float],
    settings: IdfSettings,
    feedback: Feedback,
) -> Iterator[Study]:
    """`errors` has the model error of the stations whose parameters are known."""
    observed = match_ids(table.stations, records.stations if records else ())

    def study(station: str) -> Study:
        days = None
        if "time" in table.columns:
            intervals = screened_intervals(table, station, settings.screen, feedback)
            maxima = Maxima.of_intervals(intervals, settings.minutes, feedback)
            method = tr("Maxima by sliding window over the table's steps. The limits hold sampling error alone.")
        elif has_storms(table):
            days, storms = read_storm_days(table, station, feedback)
            error = errors.get(station, OTHER_STORMS_ERROR)
            maxima = Maxima.of_profiles(station, storm_blocks(days, storms, 1, feedback), settings.minutes, error)
            method = tr(
                "Maxima from generated storms. The limits include a model error of {error:.0f}% (one standard error).",
                error=100 * error,
            )
        else:
            record = screened_record(station, table.read(station), MAX_DAILY_MM, settings.screen, feedback)
            maxima = Maxima.of_days(record, settings.minutes, feedback)
            method = tr(
                "Maxima from the wettest day by the CETESB/DAEE ratios. The limits leave out the error of those ratios."
            )
        if records and station in observed:
            days = screened_record(station, records.read(observed[station]), MAX_DAILY_MM, settings.screen, feedback)
        curves = Curves.fit(maxima, settings.periods, settings.distribution)
        feedback.info(f"{station}: {method}")
        if curves.far_past_record.any():
            feedback.warn(
                tr(
                    "{station}: a return period of {period:g} years is far past its {years} years of data.",
                    station=station,
                    period=settings.periods[-1],
                    years=len(maxima.year),
                )
            )
        return Study(curves, curves.equation(), method, cetesb_curves(days, settings) if days else None)

    return usable(feedback.steps(table.stations), study, feedback)
