"""A chart and its rendering. Uses the Agg canvas and never pyplot, so it is safe in a worker thread."""

from __future__ import annotations

import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..errors import ClimabrError
from ..i18n import tr

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, SKY, GREEN, GREY = "#0072b2", "#d55e00", "#9ccbe8", "#009e73", "#555555"
FORMATS = ("png", "svg", "pdf")
SIZE_IN = (7.5, 4.5)

_MARGINS_IN = {"left": 0.72, "right": 0.16, "bottom": 0.52, "top": 0.56}


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    draw: Callable[[Axes], object]
    numbers: Mapping[str, Sequence[object]]  # what is drawn, by column title


def literal(text: str) -> str:
    """Users' text, so that matplotlib does not read it as a formula."""
    return text.replace("$", r"\$")


def figure_of(charts: Sequence[Chart], size_in: tuple[float, float], columns: int = 1) -> Figure:
    """The charts on a grid. Margins are fixed: laying them out automatically doubles the time."""
    figure = Figure(figsize=size_in, facecolor="white")
    FigureCanvasAgg(figure)
    width, height = size_in
    rows = -(-len(charts) // columns)
    left, right, bottom, top = _MARGINS_IN.values()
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


def png_of(figure: Figure, dpi: float) -> bytes:
    buffer = io.BytesIO()
    figure.set_dpi(dpi)
    figure.canvas.print_png(buffer)
    return buffer.getvalue()


def save_chart(chart: Chart, path: Path) -> None:
    kind = path.suffix.lower().lstrip(".")
    if kind not in FORMATS:
        raise ClimabrError(tr("{name}: a chart is saved as .png, .svg or .pdf.", name=path.name))
    figure_of([chart], SIZE_IN).savefig(path, format=kind, dpi=200)
