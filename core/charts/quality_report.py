"""The report on imported records."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ..base.feedback import Feedback
from ..base.i18n import tr, translatable
from ..quality.signs import Break, Inspection, find_break, position_doubt, probable_gaps
from ..tables.columns.common import STATION, Column, Kind
from ..tables.record import Flag
from ..tables.stations import Station
from .chart import BLUE, GREY, ORANGE, SKY, Chart, literal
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
        classes = (
            (shares == 1, BLUE, tr("Every day")),
            ((shares < 1) & (shares >= 0.9), SKY, tr("90% of days or more")),
            ((shares < 0.9) & (shares > 0), ORANGE, tr("Fewer")),
        )
        for cells, colour, label in classes:
            boxes = [
                [(year + x, row + y) for x, y in ((-0.5, -0.4), (0.5, -0.4), (0.5, 0.4), (-0.5, 0.4))]
                for year, row in np.argwhere(cells.to_numpy()) + np.array([shares.index[0], 0])
            ]
            axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0, antialiaseds=False, label=label))
        axes.set(xlim=(shares.index[0] - 0.5, shares.index[-1] + 0.5), ylim=(shares.shape[1] - 0.5, -0.5))
        axes.set_yticks(range(shares.shape[1]))
        axes.set_yticklabels([literal(name) for name in shares])
        axes.xaxis.get_major_locator().set_params(integer=True, min_n_ticks=1)

    return Chart(tr("Days with a rain value"), tr("Year"), "", draw)


def _double_mass(station: Station, found: Break) -> Chart:
    def draw(axes: Axes) -> None:
        x, y, split = np.cumsum(found.neighbours_mm) / 1000, np.cumsum(found.own_mm) / 1000, found.years_before
        axes.plot([0, x[-1]], [0, x[-1] * y[split - 1] / x[split - 1]], "--", color=GREY, linewidth=1)
        axes.plot(x[:split], y[:split], "o", color=BLUE, markersize=2, label=tr("Before {year}", year=found.year))
        axes.plot(x[split:], y[split:], "o", color=ORANGE, markersize=2, label=tr("From {year}", year=found.year))

    return Chart(station.id, tr("Neighbours' total rain, scaled to its mean (m)"), tr("Own total rain (m)"), draw)


def write_quality(
    report: Report,
    stations: Sequence[Station],
    inspections: Sequence[Inspection],
    feedback: Feedback,
    doubts: Mapping[str, str] | None = None,
) -> None:
    """`doubts` are those of the atlas, by station."""
    report.paragraph(tr("These are signs to look into. Nothing in the records was changed because of them."))
    report.heading(tr("Coverage"))
    shares = pd.DataFrame({station.id: one.coverage for station, one in zip(stations, inspections)})
    shares = shares.reindex(range(shares.index.min(), shares.index.max() + 1)).fillna(0)
    for first in range(0, len(stations), _ROWS_IN_A_CHART):
        feedback.check()
        part = shares.iloc[:, first : first + _ROWS_IN_A_CHART]
        report.charts([_coverage(part)], 1, (9, 1.2 + 0.16 * part.shape[1]))

    network = dict(zip(stations, inspections))
    annual_mm = {station: one.annual_mm for station, one in network.items()}
    rows, curves = [], []
    for station, one in zip(stations, inspections):
        feedback.check()
        signs = [position_doubt(station, stations), (doubts or {}).get(station.id)]
        if gaps := probable_gaps(station, network):
            signs.append(
                tr(
                    "Months of zeros that are probably gaps: {months}.",
                    months=", ".join(gaps),
                )
            )
        if one.broken_years:
            signs.append(tr("Years that cannot be its rain: {years}.", years=", ".join(map(str, one.broken_years))))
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
