"""Charts of rain by hour of the day."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes

from ..base.arrays import FloatArray
from ..base.i18n import month_names, tr
from .chart import BLUE, ORANGE, Chart


def _label_hours(axes: Axes) -> None:
    axes.set_xticks(range(0, 25, 3))
    axes.set_xlim(0, 24)


def hour_charts(observed: FloatArray, generated: FloatArray) -> list[Chart]:
    """From months × hours of rain. In the first two, a circle's area follows the hour's share of the year's rain."""
    shares = [100 * rain_mm / rain_mm.sum() for rain_mm in (observed, generated)]
    sides, hours = ((tr("Observed"), ORANGE), (tr("Generated"), BLUE)), np.arange(24) + 0.5

    def by_month(share: FloatArray, title: str, colour: str) -> Chart:
        def draw(axes: Axes) -> None:
            axes.scatter(*np.meshgrid(hours, range(12)), 130 * share / np.max(shares), colour, linewidths=0)
            axes.set_yticks(range(12), month_names())
            axes.set_ylim(11.7, -0.7)
            _label_hours(axes)

        return Chart(title, tr("Hour of the day"), "", draw)

    def draw(axes: Axes) -> None:
        for share, (label, colour) in zip(shares, sides):
            axes.plot(hours, share.sum(axis=0), color=colour, linewidth=1.3, label=label)
        axes.set_ylim(bottom=0)
        _label_hours(axes)

    whole = Chart(tr("The whole year"), tr("Hour of the day"), tr("Share of the rain (%)"), draw)
    return [*(by_month(share, *side) for share, side in zip(shares, sides)), whole]
