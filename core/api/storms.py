"""Storms, sub-daily rain, IDF curves and erosivity."""

from __future__ import annotations

from typing import Any, NamedTuple

import geopandas
import pandas as pd

from ..base.settings import (
    ErosivitySettings,
    ImportSettings,
    RunSettings,
)
from ..base.typed_lists import Typed
from ..jobs import design_storm as design_storm_job
from ..jobs import disaggregate as disaggregate_job
from ..jobs import erosivity as erosivity_job
from ..jobs import fit_pulses as fit_pulses_job
from ..jobs import fit_storms as fit_storms_job
from ..jobs import generate_pulses as generate_pulses_job
from ..jobs import hyetograph as hyetograph_job
from ..jobs import idf as idf_job
from .call import Call, File
from .frames.output import FrameOutput


class Idf(NamedTuple):
    curves: pd.DataFrame
    maxima: pd.DataFrame
    equation: pd.DataFrame


def hyetograph(
    series: pd.DataFrame,
    *,
    station: str | None = None,
    date: Any = None,
    step: float = hyetograph_job.Settings.step,
    chart: File | None = None,
) -> pd.DataFrame:
    """The rain and intensity of one day of a generated `series`, in steps of `step` minutes.

    station, date: which day. The date may be text, as "2001-12-31". What is left out is that with the most rain.
    chart: a .png, .svg or .pdf to write.
    """
    with Call("hyetograph", locals()) as call:
        settings = call.settings(
            hyetograph_job.Settings,
        )
        hyetograph_job.run(
            settings, call.source("series"), call.feedback, output=(output := FrameOutput()), chart=call.chart()
        )
    return output.frame()


def fit_storms(
    parameters: pd.DataFrame,
    intervals: pd.DataFrame,
    *,
    stations: pd.DataFrame | None = None,
    day_end_hour: int = ImportSettings.day_end_hour,
    screen: bool = True,
    report: File | None = None,
) -> geopandas.GeoDataFrame:
    """The `parameters`, each with the storms of its own recording gauge in `intervals`, or of the nearest.

    stations: where the recorders are, if they are not among the parameters.
    day_end_hour: the hour at which a day's rain ends.
    screen: leave out the years that cannot be rain.
    report: an HTML file to write.
    """
    with Call("fit_storms", locals()) as call:
        settings, sources = (
            call.settings(fit_storms_job.Settings),
            (call.source("parameters"), call.source("intervals"), call.optional_source("stations")),
        )
        fit_storms_job.run(settings, *sources, call.feedback, output=(output := FrameOutput()), report=call.report())
    return output.frame()


def disaggregate(
    series: pd.DataFrame,
    *,
    step: int = disaggregate_job.Settings.step,
    seed: int = 1,
    method: str | int = "one-storm",
    parameters: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """A daily `series` as an interval table, in steps of `step` minutes. A run of dry steps is one row.

    method: "one-storm" a day, at a random hour; or "showers", in the 24 hours that end at 07:00 on the day's date.
    parameters: the series' layer, or its stations in Brazil, for their showers and hours, and for the storms of days
        that have none.
    seed: of the times and the showers.
    """
    with Call("disaggregate", locals()) as call:
        disaggregate_job.run(
            call.settings(disaggregate_job.Settings),
            call.source("series"),
            call.feedback,
            output=(output := FrameOutput()),
            parameters=call.optional_source("parameters"),
        )
    return output.frame()


def fit_pulses(
    intervals: pd.DataFrame, *, variant: str | int = "tied", screen: bool = True, report: File | None = None
) -> pd.DataFrame:
    """The Bartlett-Lewis parameters of each station and month of a sub-daily table, `intervals`.

    variant: "tied", in which intensity is tied to duration, or "six-parameters".
    screen: leave out the years that cannot be rain.
    report: an HTML file to write.
    """
    with Call("fit_pulses", locals()) as call:
        fit_pulses_job.run(
            call.settings(fit_pulses_job.Settings),
            call.source("intervals"),
            call.feedback,
            output=(output := FrameOutput()),
            report=call.report(),
        )
    return output.frame()


def generate_pulses(
    parameters: pd.DataFrame,
    *,
    years: int = RunSettings.years,
    start_year: int = RunSettings.start_year,
    step: int = generate_pulses_job.Settings.step,
    seed: int = 1,
) -> pd.DataFrame:
    """An interval table from the `parameters` of `fit_pulses`: so many `years` from `start_year`, in steps of `step`
    minutes. The same `seed` gives the same series.
    """
    with Call("generate_pulses", locals()) as call:
        generate_pulses_job.run(
            call.settings(generate_pulses_job.Settings),
            call.source("parameters"),
            call.feedback,
            output=(output := FrameOutput()),
        )
    return output.frame()


def idf(
    rain: pd.DataFrame,
    *,
    durations: Typed = idf_job.Settings.durations,
    periods: Typed = idf_job.Settings.periods,
    distribution: str | int = "gumbel",
    parameters: pd.DataFrame | None = None,
    records: pd.DataFrame | None = None,
    screen: bool = True,
    report: File | None = None,
) -> Idf:
    """The IDF `curves` with their 95% limits, the annual `maxima`, and the `equation` i = k·T^a / (t + b)^c.

        curves, maxima, equation = climabr.idf(series, durations=[10, 30, 60, 120], periods=[2, 10, 25])

    rain: a generated series, an interval table, or daily records, which use the CETESB ratios.
    durations, periods: in minutes and in years. The equation needs three and two.
    distribution: "gumbel" or "gev".
    parameters: those of the series, whose error goes into the limits.
    screen: leave out the years that cannot be rain.
    report: an HTML file to write. With daily `records`, it also has their CETESB curves.
    """
    with Call("idf", locals()) as call:
        settings, sources = (
            call.settings(idf_job.Settings),
            (call.source("rain"), call.optional_source("parameters"), call.optional_source("records")),
        )
        maxima, equation = FrameOutput(), FrameOutput()
        idf_job.run(
            settings,
            *sources,
            call.feedback,
            output=(output := FrameOutput()),
            maxima=maxima,
            equation=equation,
            report=call.report(),
        )
    return Idf(output.frame(), maxima.frame(), equation.frame())


def design_storm(
    equation: pd.DataFrame,
    *,
    period: float = design_storm_job.Settings.period,
    duration: float = design_storm_job.Settings.duration,
    step: float = design_storm_job.Settings.step,
    shape: str | int = "alternating-blocks",
    chart: File | None = None,
) -> pd.DataFrame:
    """The storm of each row of an IDF `equation` (`k`, `a`, `b`, `c`): `rain_mm` and `mmh` from each `minute`.

        storm = climabr.design_storm(climabr.idf(series).equation, period=10, duration=60, step=15)

    period: the return period in years.
    duration, step: in minutes.
    shape: "alternating-blocks" or "double-exponential".
    chart: a .png, .svg or .pdf to write.
    """
    with Call("design_storm", locals()) as call:
        design_storm_job.run(
            call.settings(design_storm_job.Settings),
            call.source("equation"),
            call.feedback,
            output=(output := FrameOutput()),
            chart=call.chart(),
        )
    return output.frame()


def erosivity(
    rain: pd.DataFrame,
    *,
    stations: pd.DataFrame | None = None,
    energy: str | int = "brown-foster",
    min_mm: float = ErosivitySettings.least_mm,
    screen: bool = True,
) -> pd.DataFrame:
    """Each station's `r_factor` and monthly EI30, in MJ·mm/(ha·h), from `rain`: a series or an interval table.

    stations: with them, the result is a GeoDataFrame.
    energy: "brown-foster", "mcgregor" or "wischmeier-smith".
    min_mm: the least rain of an erosive storm.
    screen: leave out the years that cannot be rain.
    """
    with Call("erosivity", locals()) as call:
        erosivity_job.run(
            call.settings(erosivity_job.Settings, least_mm=min_mm),
            call.source("rain"),
            call.optional_source("stations"),
            call.feedback,
            output=(output := FrameOutput()),
        )
    return output.frame()
