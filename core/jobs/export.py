"""A table of rain to another program's files."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..base.feedback import Feedback
from ..base.settings import Program
from ..exports.exporting import LEAST_COLUMNS, Export
from ..exports.weather import Weather
from ..readers.text.sources import open_sources
from ..storage.disk import require_room
from .source import Source


@dataclass(frozen=True)
class Settings:
    program: Program = Program.CLIMABR
    weather: str | Path | None = None  # a CLIGEN .par or a WEPP .cli
    step: int = 15
    seed: int = 1
    profile: bool = False


def run(settings: Settings, series: Source, stations: Source | None, feedback: Feedback, *, folder: Path) -> None:
    program, weather = settings.program, None
    if program == Program.WEPP and settings.weather:
        weather = Weather.read(next(open_sources(Path(settings.weather))))
    places, table = stations.stations() if stations else [], series.rain()
    require_room(folder, table.rows, LEAST_COLUMNS[program])
    Export(program, table, feedback, weather, settings.step, settings.seed, settings.profile).write(places, folder)
