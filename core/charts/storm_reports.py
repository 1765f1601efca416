"""The reports of the two fits to recording gauges."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from ..base.arrays import FloatArray
from ..base.feedback import Feedback
from ..base.i18n import month_names, tr, translatable
from ..pulses.fitting import PulseFit
from ..pulses.model import STATISTICS
from ..pulses.observed import monthly_statistics
from ..pulses.simulation import generate_pulses
from ..storms.recorders import Recorder
from ..tables.columns.common import MONTH, Column, Kind
from ..tables.columns.parameters import STORM_PARAMETERS
from ..tables.columns.storms import DURATION, PULSES
from .chart import BLUE, GREEN, ORANGE, SKY, Chart, log_axis
from .hours import hour_charts
from .rain import label_months
from .report import open_report

SIMULATED_YEARS = 200
_MAXIMA = (
    DURATION,
    Column("observed", translatable("Observed")),
    Column("fitted", translatable("Generated")),
    Column("delta", translatable("Difference δ (%)")),
)
_VALUES = (Column("name", translatable("Parameter"), Kind.TEXT), Column("value", translatable("Value"), decimals=4))
_PULSE_TITLES = dict(
    zip(
        STATISTICS,
        (
            translatable("Mean (mm)"),
            translatable("Variance (mm²)"),
            translatable("Lag-1 autocorrelation"),
            translatable("Share of dry steps"),
            translatable("Skew"),
        ),
    )
)

_CLASS_COLOURS = (SKY, BLUE, GREEN, ORANGE, "black")  # a report's pictures have no others


def _by_duration(title: str, unit: str, minutes: np.ndarray, observed: FloatArray, fitted: FloatArray) -> Chart:
    def draw(axes: Axes) -> None:
        axes.plot(minutes, observed, "o", color=ORANGE, markersize=4)[0].set_label(tr("Observed"))
        axes.plot(minutes, fitted, color=BLUE, linewidth=1.1)[0].set_label(tr("Generated"))
        log_axis(axes, "x")
        axes.set_xticks(minutes)

    return Chart(title, tr("Duration (min)"), unit, draw)


def _by_class(
    title: str, labels: Sequence[str], minutes: np.ndarray, observed: FloatArray, fitted: FloatArray
) -> Chart:
    def draw(axes: Axes) -> None:
        for column, label in enumerate(labels):
            axes.plot(minutes, observed[:, column], "o", color=_CLASS_COLOURS[column], markersize=4)
            axes.plot(minutes, fitted[:, column], color=_CLASS_COLOURS[column], linewidth=1.1, label=label)
        log_axis(axes, "x")
        axes.set_xticks(minutes)

    return Chart(title, tr("Duration (min)"), tr("Share of the day's rain"), draw)


def write_recorder_report(path: Path, recorders: Sequence[Recorder], settings: str, feedback: Feedback) -> None:
    with open_report(path, tr("Storms fitted to recording gauges"), settings) as report:
        for recorder in feedback.steps(recorders):
            observed, fitted, windows = recorder.observed, recorder.fitted, recorder.windows
            report.heading(recorder.station.title)
            report.paragraph(tr("Years used: {years}. Step: {step} minutes.", years=recorder.years, step=recorder.step))
            report.subheading(tr("Mean annual maximum (mm)"))
            maxima = zip(windows.tolist(), observed.mean_maximum_mm, fitted.mean_maximum_mm)
            report.table(
                _MAXIMA, ({"minutes": m, "observed": o, "fitted": f, "delta": 100 * (f / o - 1)} for m, o, f in maxima)
            )
            depths = ("< 5 mm", "5–10", "10–20", "20–40", "> 40")
            seasons = [f"{month_names()[first][:3]}–{month_names()[first + 2][:3]}" for first in (-1, 2, 5, 8)]
            report.charts(
                [
                    _by_duration(
                        tr("Mean annual maximum (mm)"), "mm", windows, observed.mean_maximum_mm, fitted.mean_maximum_mm
                    ),
                    _by_class(tr("Days by depth"), depths, windows, observed.share_by_depth, fitted.share_by_depth),
                    _by_class(tr("Days by season"), seasons, windows, observed.share_by_season, fitted.share_by_season),
                ]
            )
            report.note(tr("Dots are observed, and lines generated."))
            if all(recorder.r_factors):
                report.paragraph(
                    tr(
                        "Erosivity R, in MJ·mm/(ha·h): {observed:.0f} observed, and {fitted:.0f} from the same days "
                        "with generated storms.",
                        **dict(zip(("observed", "fitted"), recorder.r_factors)),
                    )
                )
            if recorder.by_hour:
                report.subheading(tr("Rain by hour of the day and month"))
                report.charts(hour_charts(*recorder.by_hour))
            report.subheading(tr("Parameters: those of 2003, then the fitted ones"))
            numbers = [column for column in STORM_PARAMETERS if column.kind == Kind.REAL]
            report.table(
                _VALUES,
                ({"name": f"{c.name}: {c.alias}", "value": recorder.columns.get(c.name, np.nan)} for c in numbers),
            )
            report.note(
                tr(
                    "α and β need steps of 30 minutes or less. The 2003 peak is that of the wettest step, so it "
                    "depends on the step."
                )
            )


def _by_month(title: str, sides: dict[str, FloatArray]) -> Chart:
    def draw(axes: Axes) -> None:
        for (label, values), style, colour in zip(sides.items(), ("o", "-", "+"), (ORANGE, BLUE, GREEN)):
            axes.plot(range(12), values, style, color=colour, markersize=4, linewidth=1.1, label=label)
        label_months(axes)

    return Chart(title, "", "", draw)


def write_pulse_report(path: Path, fits: Sequence[PulseFit], settings: str, feedback: Feedback) -> None:
    with open_report(path, tr("Bartlett-Lewis pulses"), settings) as report:
        report.paragraph(
            tr(
                "The record, the model's closed forms, and {years} simulated years, by month and step.",
                years=SIMULATED_YEARS,
            )
        )
        labels = tr("Observed"), tr("Closed form"), tr("Simulated")
        titles = [Column(str(side), label, decimals=3) for side, label in enumerate(labels)]
        for fit in feedback.steps(fits, start=0.5):
            report.heading(fit.station)
            report.table(PULSES[1:], fit.rows())
            hours = np.array(fit.minutes) / 60
            by_month = [
                model.statistics(hours) if model else dict.fromkeys(STATISTICS, hours * np.nan) for model in fit.months
            ]
            years = generate_pulses(fit.station, fit.months, 2001, SIMULATED_YEARS, fit.minutes[0], 1)
            simulated = monthly_statistics((year for year in years if not feedback.stopped()), fit.minutes)
            for name, title in _PULSE_TITLES.items():
                feedback.check()
                sides = np.array([fit.observed[name], [month[name] for month in by_month], simulated[name]])
                report.subheading(tr(title))
                steps = [tr("{step:g}-min steps", step=step) for step in fit.minutes]
                report.charts(
                    [_by_month(step, dict(zip(labels, sides[..., column]))) for column, step in enumerate(steps)]
                )
                rows = (
                    {
                        "minutes": step,
                        "month": month + 1,
                        **{str(side): sides[side, month, column] for side in range(3)},
                    }
                    for column, step in enumerate(fit.minutes)
                    for month in range(12)
                )
                with report.folded(tr("The numbers")):
                    report.table([DURATION, MONTH, *titles], rows)
