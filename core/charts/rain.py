"""Charts of a series' rain."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..base.i18n import month_names, tr
from ..tables.yearly import Years
from .chart import BLUE, GREY, ORANGE, SKY, Chart, bars


def label_months(axes: Axes) -> None:
    axes.set_xticks(range(12), month_names())
    axes.set_xlim(-0.6, 11.6)


def monthly_rain_chart(years: Years) -> Chart:
    mean = years.monthly_mm.mean(axis=0)
    low, high = np.quantile(years.monthly_mm, [0.1, 0.9], axis=0)

    def draw(axes: Axes) -> None:
        bars(axes, np.arange(12) - 0.4, 0.8, mean, SKY, tr("Mean"))
        axes.vlines(range(12), low, high, color=GREY, linewidth=1, label=tr("8 years in 10"))
        label_months(axes)

    numbers = {
        "month": range(1, 13),
        "rain_mm": mean.tolist(),
        "p10_mm": low.tolist(),
        "p90_mm": high.tolist(),
    }
    return Chart(tr("Monthly rain"), "", tr("Rain (mm)"), draw, numbers)


def annual_totals_chart(years: Years) -> Chart:
    totals = years.total_mm

    def draw(axes: Axes) -> None:
        gaps = np.flatnonzero(np.diff(years.year) > 1) + 1  # the line breaks at missing years
        marker = "o" if len(years) <= 30 or len(gaps) else None
        axes.plot(
            np.insert(years.year * 1.0, gaps, np.nan),
            np.insert(totals, gaps, np.nan),
            color=BLUE,
            linewidth=0.9,
            marker=marker,
            markersize=3,
            label=tr("Total"),
        )
        axes.axhline(totals.mean(), color=ORANGE, linewidth=1.2, label=tr("Mean {rain:.0f} mm", rain=totals.mean()))
        axes.set_ylim(0, max(totals.max(), 1) * 1.05)
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))

    numbers = {"year": years.year.tolist(), "rain_mm": totals.tolist()}
    return Chart(tr("Annual totals"), tr("Year"), tr("Rain (mm)"), draw, numbers)
