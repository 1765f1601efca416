"""A table of rain to another program's files."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.settings import Breakdown, Program
from ..exports.exporting import LEAST_COLUMNS, Export
from ..exports.weather import Weather
from ..readers.text.sources import open_sources
from ..storage.disk import require_room
from .cutting import storm_columns
from .source import Source


@dataclass(frozen=True)
class Settings:
    program: Program = Program.CLIMABR
    weather: str | Path | None = None  # a CLIGEN .par or a WEPP .cli
    step: int = 15
    seed: int = 1
    profile: bool = False
    method: Breakdown = Breakdown.ONE_STORM  # of SWMM's rain, from a daily table


def run(
    settings: Settings,
    series: Source,
    stations: Source | None,
    feedback: Feedback,
    *,
    folder: Path,
    parameters: Source | None = None,
) -> None:
    """`parameters` are the series', for its showers and their hours. Without them, showers follow the `stations`."""
    program, weather = settings.program, None
    if program == Program.WEPP and settings.weather:
        weather = Weather.read(next(open_sources(Path(settings.weather))))
    places, table = stations.stations() if stations else [], series.rain()
    require_room(folder, table.rows, LEAST_COLUMNS[program])
    if settings.method == Breakdown.SHOWERS and (program != Program.SWMM or "time" in table.columns):
        feedback.warn(tr("Showers serve only for SWMM, from a daily table, so they are not used."))
    sites = storm_columns(parameters or (stations if settings.method == Breakdown.SHOWERS else None), table)
    options = settings.step, settings.seed, settings.profile
    Export(program, table, feedback, weather, *options, method=settings.method, sites=sites).write(places, folder)
