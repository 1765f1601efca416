"""The report on imported records."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ..columns import STATION, Column, Kind
from ..feedback import Feedback
from ..i18n import tr, translatable
from ..records.quality import Break, Inspection, find_break, position_doubt
from ..records.record import Flag
from ..stations import Station
from .chart import BLUE, GREY, Chart
from .report import Report

_ROWS_IN_A_CHART = 40
_FLAG_TITLES = {
    Flag.ESTIMATED: translatable("Estimated"),
    Flag.DOUBTFUL: translatable("Doubtful"),
    Flag.ACCUMULATED: translatable("Accumulated"),
    Flag.IMPLAUSIBLE: translatable("Implausible"),
}


def _coverage(shares: pd.DataFrame) -> Chart:
    def draw(axes: Axes) -> None:
        extent = (shares.index[0] - 0.5, shares.index[-1] + 0.5, shares.shape[1] - 0.5, -0.5)
        axes.imshow(shares.T, cmap="Blues", vmin=0, vmax=1, aspect="auto", interpolation="nearest", extent=extent)
        axes.set_yticks(range(shares.shape[1]))
        axes.set_yticklabels([name.replace("$", r"\$") for name in shares])
        axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)
        axes.grid(False)

    return Chart(tr("Days with a rain value: white is none, dark is all"), tr("Year"), "", draw, {})


def _double_mass(station: Station, found: Break) -> Chart:
    def draw(axes: Axes) -> None:
        x, y = np.cumsum(found.neighbours_mm) / 1000, np.cumsum(found.own_mm) / 1000
        axes.plot([0, x[-1]], [0, y[-1]], "--", color=GREY, linewidth=1)
        axes.plot(x, y, "o", color=BLUE, markersize=2)

    return Chart(station.id, tr("Neighbours' total rain (m)"), tr("Own total rain (m)"), draw, {})


def write_quality(
    report: Report, stations: Sequence[Station], inspections: Sequence[Inspection], feedback: Feedback
) -> None:
    report.paragraph(tr("These are signs to look into. Nothing in the records was changed because of them."))
    report.heading(tr("Coverage"))
    shares = pd.DataFrame({station.id: one.coverage for station, one in zip(stations, inspections)})
    shares = shares.reindex(range(shares.index.min(), shares.index.max() + 1)).fillna(0)
    for first in range(0, len(stations), _ROWS_IN_A_CHART):
        feedback.check()
        part = shares.iloc[:, first : first + _ROWS_IN_A_CHART]
        report.charts([_coverage(part)], 1, (9, 1.2 + 0.16 * part.shape[1]))

    annual_mm = {station: one.annual_mm for station, one in zip(stations, inspections)}
    rows, curves = [], []
    for station, one in zip(stations, inspections):
        feedback.check()
        signs = [position_doubt(station, stations)]
        if one.zero_months:
            signs.append(
                tr(
                    "No rain in months that are usually wet (gaps, unless neighbours were dry too): {months}.",
                    months=", ".join(one.zero_months),
                )
            )
        if one.repeated_months:
            signs.append(tr("Months that repeat another: {months}.", months=", ".join(one.repeated_months)))
        if found := find_break(station, annual_mm):
            change = 100 * (found.ratio - 1)
            signs.append(
                tr(
                    "From {year}, its rain changes by {change:+.0f}% beside its neighbours'.",
                    year=found.year,
                    change=change,
                )
            )
            curves.append(_double_mass(station, found))
        counts = {flag.name: count for flag, count in one.flagged.items()}
        rows.append({"station": station.title, "signs": " ".join(filter(None, signs)), **counts})

    report.heading(tr("Flagged days and signs of faults"))
    flags = [Column(flag.name, title, Kind.INTEGER) for flag, title in _FLAG_TITLES.items()]
    report.table([STATION, *flags, Column("signs", translatable("Signs"), Kind.TEXT)], rows)
    if curves:
        report.heading(tr("Double-mass curves that bend"))
        for first in range(0, len(curves), 9):
            feedback.check()
            report.charts(curves[first : first + 9])
