"""Charts of observed against generated rain. Each draws whichever of the two it is given."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes

from ..base.arrays import FloatArray
from ..base.i18n import month_names, tr
from ..validation.comparison import Compared, Comparison, band
from ..validation.findings import MEANINGS
from ..validation.summary import Summary
from .chart import BLUE, GREY, ORANGE, SKY, Chart, bars, log_axis
from .rain import label_months

_MOST_POINTS = 300


def _sides(comparison: Comparison) -> Iterator[tuple[str, str, Summary]]:
    """The name in tables, the label and the summary of each side that there is."""
    if comparison.generated:
        yield "simulated", tr("Generated"), comparison.generated
    if comparison.observed:
        yield "observed", tr("Observed"), comparison.observed


def _plot(axes: Axes, side: str, label: str, x: FloatArray, y: FloatArray) -> None:
    if side == "observed":
        axes.plot(x, y, "o", color=ORANGE, markersize=3, label=label)
    else:
        axes.plot(x, y, color=BLUE, linewidth=1.4, label=label)


def monthly_chart(name: str, compared: Compared, reference: str | None = None) -> Chart:
    """`reference` labels the first side, where that is not an observation."""
    meaning, months = MEANINGS[name, True], np.arange(12)
    sides = [(compared.observed, ORANGE, reference or tr("Observed")), (compared.simulated, BLUE, tr("Generated"))]
    sides = [side for side in sides if not np.isnan(side[0]).all()]

    def draw(axes: Axes) -> None:
        width = 0.8 / max(len(sides), 1)
        for place, (values, colour, label) in enumerate(sides):
            bars(axes, months - 0.4 + place * width, width, values, colour, label)
        if not np.isnan(compared.low).all():
            axes.vlines(months + 0.2, compared.low, compared.high, color="black", linewidth=0.8, label=tr("95% band"))
        label_months(axes)

    numbers = {"month": range(1, 13), **{column: values.tolist() for column, values in compared.columns().items()}}
    return Chart(tr(meaning.label), "", meaning.unit, draw, numbers)


def regression_chart(name: str, compared: Compared) -> Chart:
    meaning = MEANINGS[name, True]
    slope, r2, error = compared.regression()

    def draw(axes: Axes) -> None:
        axes.plot(compared.observed, compared.simulated, "o", color=BLUE, markersize=4)
        if not np.isnan(slope):
            ends = np.array([min(np.nanmin(compared.observed), 0), np.nanmax(compared.observed) * 1.05])
            label = tr("y = {slope:.3f}x, r² = {r2:.3f}, std. error {error:.3g}", slope=slope, r2=r2, error=error)
            axes.plot(ends, slope * ends, color=GREY, linewidth=1, label=label)

    unit = f" ({meaning.unit})" if meaning.unit else ""
    numbers = {"month": range(1, 13), "observed": compared.observed.tolist(), "simulated": compared.simulated.tolist()}
    return Chart(tr(meaning.label), tr("Observed") + unit, tr("Generated") + unit, draw, numbers)


def quantile_chart(comparison: Comparison) -> Chart:
    exceeded = np.geomspace(99, 0.1, 30)
    depths = {
        side: (label, np.quantile(summary.wet_depths_mm, 1 - exceeded / 100))
        for side, label, summary in _sides(comparison)
        if len(summary.wet_depths_mm)
    }

    def draw(axes: Axes) -> None:
        for side, (label, values) in depths.items():
            _plot(axes, side, label, exceeded, values)
        log_axis(axes, "x")
        axes.set_xlim(110, 0.09)

    numbers = {"exceeded_pc": exceeded.tolist(), **{side: values.tolist() for side, (_, values) in depths.items()}}
    return Chart(tr("Wet-day quantiles"), tr("Wet days with more rain (%)"), tr("Rain (mm)"), draw, numbers)


def spell_chart(comparison: Comparison, wet: bool) -> Chart:
    spells = {side: (label, summary.spells(wet), len(summary.years)) for side, label, summary in _sides(comparison)}
    longest = min((int(lengths.max(initial=1)) for _, lengths, _ in spells.values()), default=1)
    days = np.unique(np.linspace(1, longest * 1.2 + 1, 40).astype(int))
    yearly = {side: (lengths[:, None] >= days).sum(axis=0) / years for side, (_, lengths, years) in spells.items()}

    def draw(axes: Axes) -> None:
        for side, counts in yearly.items():
            _plot(axes, side, spells[side][0], days[counts > 0], counts[counts > 0])
        if any(counts.any() for counts in yearly.values()):
            log_axis(axes, "y")

    numbers = {"days": days.tolist(), **{side: counts.tolist() for side, counts in yearly.items()}}
    title = tr("Wet spells") if wet else tr("Dry spells")
    return Chart(title, tr("Length (days)"), tr("Spells a year at least as long"), draw, numbers)


def season_spell_chart(comparison: Comparison) -> Chart:
    month, days, shares = comparison.wet_season, np.arange(3.0, 36), {}
    for side, label, summary in _sides(comparison):
        spells = summary.season_spells(month)
        shares[side] = label, 100 * (spells[:, None] >= days).sum(axis=0) / max((~np.isnan(spells)).sum(), 1)

    def draw(axes: Axes) -> None:
        for side, (label, share) in shares.items():
            _plot(axes, side, label, days, share)
        axes.set_ylim(0, 102)

    names = month_names()
    title = tr("Dry spells from {first} to {last}", first=names[month], last=names[(month + 2) % 12])
    numbers = {"days": days.tolist(), **{side: share.tolist() for side, (_, share) in shares.items()}}
    return Chart(title, tr("Days in a row under 1 mm"), tr("Wet seasons that have one (%)"), draw, numbers)


def _ranked_chart(comparison: Comparison, quantity: str, title: str, by_period: bool) -> Chart:
    """Each year's value against its Weibull plotting position, in the band of the generated stretches."""

    def position(count: int) -> FloatArray:
        below = np.linspace(0, 1, count + 2)[1:-1]
        return 1 / (1 - below) if by_period else 100 * below

    curves = {}
    for side, label, summary in _sides(comparison):
        values = np.sort(getattr(summary.years, quantity))
        tail = np.arange(min(len(values), 30))
        kept = np.unique(np.r_[tail, np.linspace(0, len(values) - 1, _MOST_POINTS).astype(int), len(values) - 1 - tail])
        curves[side] = label, position(len(values))[kept], values[kept]
    x_name = "period" if by_period else "drier_pc"
    numbers = {}
    for side, (_, x, y) in reversed(curves.items()):
        numbers.update({f"{side}_{x_name}": x.tolist(), f"{side}_mm": y.tolist()})
    limits = None
    if comparison.generated and comparison.stretches is not None:
        limits = band(
            np.sort(getattr(comparison.generated.years, quantity)[comparison.stretches], axis=1).astype(float)
        )
        numbers.update(
            band_position=position(limits.shape[1]).tolist(), low=limits[0].tolist(), high=limits[1].tolist()
        )

    def draw(axes: Axes) -> None:
        if limits is not None:
            axes.fill_between(
                position(limits.shape[1]), *limits, color=SKY, alpha=0.6, linewidth=0, label=tr("95% band")
            )
        for side, curve in curves.items():
            _plot(axes, side, *curve)
        if by_period and curves:
            log_axis(axes, "x")

    x_label = tr("Return period (years)") if by_period else tr("Years that are drier (%)")
    return Chart(title, x_label, tr("Rain (mm)"), draw, numbers)


def totals_chart(comparison: Comparison) -> Chart:
    return _ranked_chart(comparison, "total_mm", tr("Annual totals"), by_period=False)


def maxima_chart(comparison: Comparison) -> Chart:
    return _ranked_chart(comparison, "rx1_mm", tr("Wettest day of the year"), by_period=True)


def five_day_maxima_chart(comparison: Comparison) -> Chart:
    return _ranked_chart(comparison, "rx5_mm", tr("Wettest five days of the year"), by_period=True)
