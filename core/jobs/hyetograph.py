"""One day of a series, in steps."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ..base.feedback import Feedback
from ..base.i18n import tr
from ..charts.chart import save_chart
from ..charts.storm import storm_chart
from ..storms.lookup import STORM_COLUMNS, choose_day
from ..storms.profile import hyetograph
from ..tables import columns
from .ports import Output
from .source import Source


@dataclass(frozen=True)
class Settings:
    station: str = ""  # this and the date, where empty, are those with the most rain
    date: str = ""
    step: float = 10


def run(settings: Settings, series: Source, feedback: Feedback, *, output: Output, chart: Path | None = None) -> None:
    table = output(columns.HYETOGRAPH)
    day = choose_day(series.days(STORM_COLUMNS), settings.station, settings.date, feedback)
    picture = storm_chart(day.storm, day.title, settings.step)
    feedback.info(picture.title)
    table.write({"station": day.station, **hyetograph(day.storm, settings.step)})
    if chart:
        save_chart(picture, chart, tr("From: {layers}.", layers=series.name))
