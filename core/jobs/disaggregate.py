"""A daily table to steps of minutes."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.feedback import Feedback
from ..storms.disaggregation import check_step, disaggregated
from ..tables import columns
from .ports import Output
from .source import Source


@dataclass(frozen=True)
class Settings:
    step: int = 15
    seed: int = 1


def run(settings: Settings, series: Source, feedback: Feedback, *, output: Output) -> None:
    check_step(settings.step)
    steps, table = output(columns.INTERVALS, long=True), series.storm_days()
    for intervals in disaggregated(table, settings.step, settings.seed, feedback):
        if not steps.rows:
            steps.require_room(len(intervals.start) / intervals.calendar.days * table.rows)
        steps.write(intervals.columns())
