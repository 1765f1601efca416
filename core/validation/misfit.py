"""Whether the default model, once fitted, gives back its own gauge."""

from __future__ import annotations

import numpy as np

from ..base.calendar import Calendar, blocks
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.randomness import Streams
from ..base.settings import RunSettings
from ..daily.models import MODELS
from ..tables.parameters import Parameters
from ..tables.record import DailyRecord
from .comparison import Comparison
from .findings import MEANINGS
from .summary import Summary

_TRIAL_YEARS, _MIN_YEARS = 400, 5
# How many times too large or too small a statistic may be. Sound gauges all over Brazil stay within these.
_LIMITS = {"annual": 1.15, "wet_days": 1.15, "annual_sd": 1.5, "rx1": 1.25, "rx5": 1.25, "dry_spell": 1.5}


def warn_of_misfit(parameters: Parameters, record: DailyRecord, feedback: Feedback) -> None:
    """Names the statistics that a trial run misses by much, and by more than chance."""
    if record.complete_years().sum() < _MIN_YEARS:
        return
    settings, calendar = RunSettings(), Calendar(2001, _TRIAL_YEARS)
    parts = MODELS[settings.model].generate(parameters, blocks(2001, _TRIAL_YEARS), Streams(0), settings)
    trial = DailyRecord("", calendar, np.concatenate(list(parts)), np.zeros(calendar.days, np.uint8))
    sides = [Summary(days, parameters.wet_threshold_mm) for days in (record, trial)]
    (observed, generated), comparison = (side.statistics() for side in sides), Comparison(*sides)
    misses = []
    for name, limit in _LIMITS.items():
        own, model = observed[name, False].item(), generated[name, False].item()
        if max(own, model) > limit * min(own, model) and comparison.statistics[name, False].beyond_chance.any():
            meaning = MEANINGS[name, False]
            misses.append(f"{tr(meaning.label)} ({model:.0f} / {own:.0f} {meaning.unit}".rstrip() + ")")
    if misses:
        feedback.warn(
            tr(
                "{station}: the fitted model cannot match its own record. Generated / observed: {misses}. The record "
                "may be faulty: check it before you design on it.",
                station=parameters.station.id,
                misses="; ".join(misses),
            )
        )
