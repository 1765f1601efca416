"""Whether the default model, once fitted, gives back its own gauge."""

from __future__ import annotations

import numpy as np

from ..base.calendar import Calendar, blocks
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..daily.multiscale.simulation import Simulation, trial_shocks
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
    own = Summary(record, parameters.wet_threshold_mm)
    observed, first_look = _yearly(own), _yearly(_trial(parameters, 100))
    if all(_times(observed[name], first_look[name]) < limit**0.7 for name, limit in _LIMITS.items()):
        return
    comparison = Comparison(own, trial := _trial(parameters, _TRIAL_YEARS))
    generated = _yearly(trial)
    misses = []
    for name, limit in _LIMITS.items():
        if _times(observed[name], generated[name]) > limit and comparison.statistics[name, False].beyond_chance.any():
            meaning = MEANINGS[name, False]
            misses.append(
                f"{tr(meaning.label)} ({generated[name]:.0f} / {observed[name]:.0f} {meaning.unit}".rstrip() + ")"
            )
    if misses:
        feedback.warn(
            tr(
                "{station}: the fitted model cannot match its own record. Generated / observed: {misses}. The record "
                "may be faulty: check it before you design on it.",
                station=parameters.station.id,
                misses="; ".join(misses),
            )
        )


def _trial(parameters: Parameters, years: int) -> Summary:
    calendar, simulation, shocks = Calendar(2001, years), Simulation.of(parameters), trial_shocks()
    rain_mm = np.concatenate([simulation.rain_mm(block, shocks) for block in blocks(2001, years)])
    return Summary(DailyRecord("", calendar, rain_mm, np.zeros(calendar.days, np.uint8)), parameters.wet_threshold_mm)


def _times(one: float, other: float) -> float:
    return max(one, other) / max(min(one, other), 1e-9)


def _yearly(summary: Summary) -> dict[str, float]:
    """Quicker than `Summary.statistics`, which also has the months'."""
    years = summary.years
    means = (values.mean() for values in (years.total_mm, years.wet_days, years.rx1_mm, years.rx5_mm, years.dry_spell))
    return dict(zip(("annual", "wet_days", "rx1", "rx5", "dry_spell"), means), annual_sd=years.total_mm.std(ddof=1))
