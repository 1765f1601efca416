"""Dry spells and stores."""

from __future__ import annotations

from typing import NamedTuple

import pandas as pd

from ..base.settings import Season
from ..base.typed_lists import Typed
from ..jobs import season_risk as season_risk_job
from ..jobs import size_storage as size_storage_job
from .call import Call, File
from .frames.output import FrameOutput


class SeasonRisk(NamedTuple):
    risks: pd.DataFrame
    calendar: pd.DataFrame


def season_risk(
    rain: pd.DataFrame,
    *,
    stations: pd.DataFrame | None = None,
    from_month: int = Season.from_month,
    from_day: int = Season.from_day,
    days: int = Season.days,
    dry_mm: float = Season.dry_mm,
    spell: int = Season.spell,
    total_mm: float | None = None,
    screen: bool = True,
    report: File | None = None,
) -> SeasonRisk:
    """The `risks` of a season at each station of `rain`, a series or records; and the `calendar` of 36 other starts.

        risks, calendar = climabr.season_risk(series, from_month=2, from_day=15, days=75, spell=20, total_mm=300)

    stations: with them, the risks are a GeoDataFrame.
    from_month, from_day, days: the season, which may cross New Year.
    spell, dry_mm: a dry spell is so many days in a row with under so much rain.
    total_mm: the least rain that the season needs.
    screen: leave out the years that cannot be rain.
    report: an HTML file to write, with the safest time to sow.
    """
    with Call("season_risk", locals()) as call:
        season_risk_job.run(
            call.settings(season_risk_job.Settings),
            call.source("rain"),
            call.optional_source("stations"),
            call.feedback,
            output=(output := FrameOutput()),
            calendar=(calendar := FrameOutput()),
            report=call.report(),
        )
    return SeasonRisk(output.frame(), calendar.frame())


def size_storage(
    days: pd.DataFrame,
    *,
    demand: float,
    area_m2: float | None = None,
    coefficient: float = size_storage_job.Settings.coefficient,
    volumes: Typed = (),
    reliability: float = size_storage_job.Settings.reliability,
    screen: bool = True,
    report: File | None = None,
) -> pd.DataFrame:
    """How reliably a store serves a `demand`, in litres a day, at each station of `days`; and the volume that it needs.

        climabr.size_storage(series, demand=70, area_m2=50, volumes=[16])

    area_m2, coefficient: a roof or pavement, and the share of its rain that is caught. Without it, `flow_m3s` flows in.
    volumes: in m³. By default, round ones about the volume that is needed.
    reliability: the per cent of days that must be served in full.
    screen: leave out the years that cannot be rain.
    report: an HTML file to write, with the curve.
    """
    with Call("size_storage", locals()) as call:
        settings, output = call.settings(size_storage_job.Settings), FrameOutput()
        size_storage_job.run(settings, call.source("days"), call.feedback, output=output, report=call.report())
    return output.frame()
