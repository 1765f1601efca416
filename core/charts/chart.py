"""A chart and its rendering. Uses the Agg canvas and never pyplot, so it is safe in a worker thread."""

from __future__ import annotations

import io
import itertools
import math
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator
from PIL import Image

from ..base.errors import ClimabrError
from ..base.i18n import number_text, tr

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, SKY, GREEN, GREY = "#0072b2", "#d55e00", "#9ccbe8", "#009e73", "#555555"
PERIOD_COLOURS = (SKY, GREEN, BLUE, ORANGE, "black")
FORMATS = ("png", "svg", "pdf")
SIZE_IN = (7.5, 4.5)

_SUBJECT_LETTERS, _LINE_IN = 115, 0.15
_MARGINS_IN = {"left": 0.72, "right": 0.16, "bottom": 0.52, "top": 0.56}


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    draw: Callable[[Axes], object]
    numbers: Mapping[str, Iterable[object]] = field(default_factory=dict)  # what is drawn, for the panel to copy

    def as_text(self, decimal_mark: str) -> str:
        """The numbers with tabs between them, to paste into a spreadsheet."""

        def cell(value: object) -> str:
            if isinstance(value, float):
                return "" if math.isnan(value) else f"{value:.8g}".replace(".", decimal_mark)
            return str(value)

        rows = itertools.zip_longest(*self.numbers.values(), fillvalue="")
        return "\n".join(["\t".join(self.numbers), *("\t".join(map(cell, row)) for row in rows)]) + "\n"


def literal(text: str) -> str:
    """Users' text, so that matplotlib does not read it as a formula."""
    return text.replace("$", r"\$")


def spread_over(count: int, most: int) -> np.ndarray:
    """Which of so many curves to draw, with the first and the last."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))


def bars(axes: Axes, left: np.ndarray, width: float, heights: np.ndarray, colour: str, label: str | None) -> None:
    """Bars as one artist, which is many times quicker than `Axes.bar`. NaN draws none."""
    x = (left[:, None] + [0, 0, width, width]).ravel()
    y = (np.nan_to_num(heights)[:, None] * [0, 1, 1, 0]).ravel()
    axes.fill_between(x, y, color=colour, linewidth=0, label=label).sticky_edges.y.append(0)


def log_axis(axes: Axes, which: str) -> None:
    """With plain numbers: matplotlib's powers of ten are slow to typeset, and not safe in a thread."""
    getattr(axes, f"set_{which}scale")("log")
    axis = getattr(axes, f"{which}axis")
    axis.set_major_formatter(FuncFormatter(_tick_text))
    if np.ptp(np.log10(np.maximum(axis.get_data_interval(), 1e-9))) < 3.2:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_minor_locator(NullLocator())


def _tick_text(value: float, position: int) -> str:
    return number_text(round(value, 9) + 0.0, "g").replace("-", "−")


def figure_of(charts: Sequence[Chart], size_in: tuple[float, float], columns: int = 1, footer_in: float = 0) -> Figure:
    """The charts on a grid. Margins are fixed: laying them out automatically doubles the time."""
    figure = Figure(figsize=size_in, facecolor="white")
    FigureCanvasAgg(figure)
    width, height = size_in
    rows = -(-len(charts) // columns)
    left, right, bottom, top = _MARGINS_IN.values()
    bottom += footer_in
    for index, chart in enumerate(charts):
        row, column = divmod(index, columns)
        axes = figure.add_axes(
            (
                column / columns + left / width,
                1 - (row + 1) / rows + bottom / height,
                max(1 / columns - (left + right) / width, 0.05),
                max(1 / rows - (bottom + top) / height, 0.05),
            )
        )
        _draw(chart, axes)
    return figure


def _draw(chart: Chart, axes: Axes) -> None:
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(_tick_text))
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    chart.draw(axes)
    # Giving the title's height spares matplotlib from measuring every tick label to find it.
    axes.set_title(literal(chart.title), fontsize=10, loc="left", y=1, pad=22, fontweight="bold")
    axes.set_xlabel(chart.x_label, fontsize=9)
    axes.set_ylabel(chart.y_label, fontsize=9)
    axes.tick_params(labelsize=8)
    axes.grid(axis="y", color="#e4e4e4", linewidth=0.7)
    axes.set_axisbelow(True)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    if labels := axes.get_legend_handles_labels()[1]:
        axes.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncol=len(labels),
            frameon=False,
            fontsize=8,
            borderaxespad=0.1,
            borderpad=0.1,
            handlelength=1.4,
            columnspacing=1.0,
        )


def pixels_of(figure: Figure, dpi: float) -> np.ndarray:
    """Rows × columns × RGBA."""
    figure.set_dpi(dpi)
    figure.canvas.draw()
    return np.asarray(figure.canvas.buffer_rgba())


def png_of(figure: Figure, dpi: float) -> bytes:
    """With a palette, which makes a report a third of the size."""
    buffer = io.BytesIO()
    picture = Image.fromarray(pixels_of(figure, dpi)).convert("RGB")
    picture.quantize(palette=_palette(), dither=0).save(buffer, "PNG")
    return buffer.getvalue()


@cache
def _palette() -> Image.Image:
    """Our colours in steps towards white, for smooth edges."""
    inks = np.array([to_rgb(colour) for colour in ("black", BLUE, ORANGE, SKY, GREEN, GREY)])
    shades = (
        1 - (1 - inks[:, None]) * np.append(0, np.linspace(0.1, 1, 15))[:, None]
    )  # no tint that could pass for white
    palette = Image.new("P", (1, 1))
    palette.putpalette(np.rint(255 * shades).astype(np.uint8).tobytes())
    return palette


def chart_format(path: Path) -> str:
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise ClimabrError(tr("{name}: a chart is saved as .png, .svg or .pdf.", name=path.name))
    return kind


def save_chart(chart: Chart, path: Path, subject: str = "") -> None:
    """`subject` names the station and the run, under the chart."""
    lines, (width, height) = textwrap.wrap(subject, _SUBJECT_LETTERS)[:3], SIZE_IN
    figure = figure_of([chart], (width, height), footer_in=_LINE_IN * len(lines))
    figure.text(_MARGINS_IN["left"] / width, 0.012, literal("\n".join(lines)), fontsize=7.5, color=GREY, va="bottom")
    figure.savefig(path, format=chart_format(path), dpi=200)
