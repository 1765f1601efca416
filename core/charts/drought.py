"""The charts and reports of a season's risks and of a store."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from ..base.calendar import Calendar
from ..base.feedback import Feedback
from ..base.i18n import month_names, tr
from ..base.settings import Season
from ..drought.season_risk import safest
from ..tables import columns
from .chart import BLUE, GREEN, GREY, ORANGE, Chart
from .rain import label_months
from .report import Report

Row = Mapping[str, Any]
_WIDE_IN = (6.3, 3.4)


def day_text(month: int, day: int) -> str:
    return tr("{day} {month}", day=day, month=month_names()[month - 1])


def onset_text(row: Row) -> str:
    half, most = (Calendar(2001, 1).date_at(row[name] - 1).item() for name in ("onset_p50", "onset_p80"))
    return tr(
        "The rains have begun by {half} in half of the years, and by {most} in 4 of 5.",
        half=day_text(half.month, half.day),
        most=day_text(most.month, most.day),
    )


def season_text(season: Season, start: str = "") -> str:
    text = tr(
        "Season: {days} days from {start}. A dry spell is {spell} days in a row under {dry:g} mm.",
        days=season.days,
        start=start or day_text(season.from_month, season.from_day),
        spell=season.spell,
        dry=float(season.dry_mm),
    )
    short = tr("Too little rain is under {total:g} mm.", total=float(season.total_mm or 0))
    return f"{text} {short}" if season.total_mm else text


def _starts(rows: Sequence[Row]) -> np.ndarray:
    """On an axis whose months are centred on 0 to 11."""
    return np.array([row["from_month"] - 1.5 + (row["from_day"] - 1) / 30 for row in rows])


def _column(rows: Sequence[Row], name: str) -> np.ndarray:
    return np.array([row.get(name, np.nan) for row in rows], float)


def sowing_charts(calendar: Sequence[Row]) -> list[Chart]:
    starts, best = _starts(calendar), safest(list(map(dict, calendar)))

    def finish(axes: Axes, label: bool) -> None:
        if best:
            text = tr("Safest: {day}", day=day_text(int(best["from_month"]), int(best["from_day"])))
            axes.axvline(_starts([best])[0], color=GREEN, linewidth=1.6, label=text if label else None)
        label_months(axes)

    def chances(axes: Axes) -> None:
        for name, colour, label in (("spell", ORANGE, tr("Dry spell")), ("below", BLUE, tr("Too little rain"))):
            chance, error = _column(calendar, f"{name}_pc"), 2 * _column(calendar, f"{name}_se")
            if not np.isnan(chance).all():
                axes.fill_between(starts, chance - error, chance + error, color=colour, alpha=0.2, linewidth=0)
                axes.plot(starts, chance, color=colour, label=label)
        axes.set_ylim(0, 101)
        finish(axes, True)

    def totals(axes: Axes) -> None:
        axes.plot(starts, _column(calendar, "total_mm"), color=GREY, label=tr("Mean"))
        axes.plot(starts, _column(calendar, "total_p20"), color=BLUE, label=tr("Exceeded 4 years in 5"))
        axes.set_ylim(bottom=0)
        finish(axes, False)

    start = tr("Start of the season")
    return [
        Chart(tr("When to sow"), start, tr("Chance (%), with two standard errors"), chances),
        Chart(tr("Rain of the season"), start, "mm", totals),
    ]


def write_season_report(
    report: Report,
    season: Season,
    stations: Sequence[tuple[Row, Sequence[Row]]],
    notes: Sequence[str],
    feedback: Feedback,
) -> None:
    for text in (season_text(season), *notes):
        report.paragraph(text)
    shown = [column for column in columns.SEASON_RISK if season.total_mm or not column.name.startswith("below")]
    report.table(shown, (row for row, _ in stations), linked=True)
    for place, (row, calendar) in enumerate(feedback.steps(stations, start=0.5)):
        report.heading(row["station"], anchor=place)
        if "onset_p80" in row:
            report.paragraph(onset_text(row))
        report.charts(sowing_charts(calendar), columns=2, cell_in=_WIDE_IN)


def storage_chart(rows: Sequence[Row], reliability_pc: float) -> Chart:
    volumes, needed = _column(rows, "volume_m3"), rows[0]["needed_m3"]

    def draw(axes: Axes) -> None:
        axes.plot(volumes, _column(rows, "days_pc"), "o-", color=BLUE, markersize=3, label=tr("Days"))
        axes.plot(volumes, _column(rows, "years_pc"), "o-", color=ORANGE, markersize=3, label=tr("Years"))
        axes.axhline(reliability_pc, color=GREY, linewidth=0.8, linestyle="--")
        if not np.isnan(needed):
            label = tr("Needed: {volume:.4g} m³", volume=needed)
            axes.plot(needed, reliability_pc, "D", color=GREEN, label=label)
        axes.set_xlim(left=0)
        axes.set_ylim(0, 102)

    return Chart(tr("Volume and reliability"), tr("Volume (m³)"), tr("Served in full (%)"), draw)


def write_storage_report(
    report: Report, reliability_pc: float, stations: Sequence[Sequence[Row]], notes: Sequence[str], feedback: Feedback
) -> None:
    for text in notes:
        report.paragraph(text)
    report.table([columns.STATION, *columns.STORAGE[-2:]], (rows[0] for rows in stations), linked=True)
    for place, rows in enumerate(feedback.steps(stations, start=0.5)):
        report.heading(rows[0]["station"], anchor=place)
        report.caution(rows[0]["warning"])
        if not np.isnan(years_pc := rows[0].get("needed_years_pc", np.nan)):
            report.paragraph(
                tr(
                    "{volume:.1f} m³ serve {days:g}% of the days, but run dry in {years:.0f} years of 100. To fail in "
                    "fewer years, take a larger volume from the table.",
                    **{"volume": rows[0]["needed_m3"], "days": float(reliability_pc), "years": 100 - years_pc},
                )
            )
        report.charts([storage_chart(rows, reliability_pc)], columns=1, cell_in=_WIDE_IN)
        report.table(columns.STORAGE[1:4], rows)
