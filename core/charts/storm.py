"""The chart of one storm."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from ..base.arrays import FloatArray
from ..base.i18n import number_text, tr
from ..storms.profile import Storm, hyetograph
from .chart import BLUE, ORANGE, SKY, Chart, bars, literal

_STEPS_MINUTES = (1, 2, 5, 10, 15, 30, 60)


def storm_chart(storm: Storm, title: str, step_minutes: float | None = None) -> Chart:
    """The instantaneous profile over its steps. Without a step, it takes one that gives about 30 bars."""
    step = step_minutes or next((step for step in _STEPS_MINUTES if storm.minutes / step <= 40), 60)
    table = hyetograph(storm, step)
    minutes = np.union1d(np.linspace(0, storm.minutes, 400), [storm.tp * storm.minutes])

    def draw(axes: Axes) -> None:
        edges = np.append(table["minute"], table["minute"][-1] + step)
        label = tr("{step:g}-min steps", step=step)
        axes.fill_between(edges, np.append(table["mmh"], 0), step="post", color=SKY, linewidth=0, label=label)
        label = tr("Instantaneous, peak {peak:.1f} mm/h", peak=storm.peak_mmh)
        axes.plot(minutes, storm.intensity_mmh(minutes), color=ORANGE, linewidth=1.4, label=label)
        axes.set_xlim(0, edges[-1])
        axes.set_ylim(0, storm.peak_mmh * 1.05)

    return Chart(
        tr(
            "{title}: {rain:.1f} mm in {hours:.1f} h",
            title=title,
            rain=storm.depth_mm,
            hours=storm.duration_h,
        ),
        tr("Minutes from the start"),
        tr("Intensity (mm/h)"),
        draw,
        {name: values.tolist() for name, values in table.items()},
    )


def design_storm_chart(
    storms: Mapping[str, Mapping[str, FloatArray]], period: float, duration_minutes: float, step_minutes: float
) -> Chart:
    """One station's blocks, or an outline for each of several."""

    def draw(axes: Axes) -> None:
        for station, storm in storms.items():
            label = literal(f"{station}: {number_text(storm['rain_mm'].sum(), '.1f')} mm") if len(storms) <= 5 else None
            if len(storms) == 1:
                bars(axes, storm["minute"] + 0.03 * step_minutes, 0.94 * step_minutes, storm["mmh"], BLUE, label)
            else:
                axes.step(
                    np.append(storm["minute"], duration_minutes), np.append(storm["mmh"], 0), where="post", label=label
                )
        axes.set_xlim(0, duration_minutes)
        axes.set_ylim(bottom=0)

    title = tr("Design storm: {period:g} years, {minutes:g} minutes", period=period, minutes=duration_minutes)
    return Chart(
        title,
        tr("Minutes from the start"),
        tr("Intensity (mm/h)"),
        draw,
        {name: s["mmh"] for name, s in storms.items()},
    )
