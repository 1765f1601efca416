"""Bartlett-Lewis parameters to a sub-daily series."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.feedback import Feedback
from ..base.settings import RunSettings
from ..pulses.model import NAMES
from ..pulses.simulation import generate_pulses, read_stations
from ..storms.disaggregation import check_last_year, check_step
from ..tables import columns
from .ports import Output
from .source import Source


@dataclass(frozen=True)
class Settings:
    years: int = RunSettings.years
    start_year: int = RunSettings.start_year
    step: int = 15
    seed: int = 1


def run(settings: Settings, parameters: Source, feedback: Feedback, *, output: Output) -> None:
    first, years = settings.start_year, settings.years
    check_step(settings.step)
    check_last_year(first + years - 1)
    stations = read_stations(parameters.short_table(["month", *NAMES]), feedback)
    steps = output(columns.INTERVALS, long=True)
    for done, (station, months) in enumerate(stations):
        for year, intervals in enumerate(generate_pulses(station, months, first, years, settings.step, settings.seed)):
            feedback.progress((done + year / years) / len(stations))
            if year == 0:
                steps.require_room(len(intervals.start) * years * (len(stations) - done))
            steps.write(intervals.columns())
