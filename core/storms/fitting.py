"""Fitting storms to recording gauges: to their annual maxima, and to their ordinary days by depth and season."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize

from ..base.arrays import FloatArray
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.randomness import Streams
from ..base.settings import ErosivitySettings
from ..tables.columns.common import monthly_names
from ..tables.intervals import DAY
from .by_depth import LIMITS, DepthStorms, duration_score, peak_score
from .erosivity import event_erosivity
from .many import Storms
from .observed import ObservedStorms
from .thesis import time_to_peak

DEPTH_CLASSES_MM = (5, 10, 20, 40)
TOLERANCE_PC = 10
# The errors that count as equally bad, as shares: of the mean and the deviation of annual maxima, and of a class of
# days.
_MEAN_ERROR, _SPREAD_ERROR, _CLASS_ERROR = 0.01, 0.15, 0.1
_EROSIVITY_ERROR, _VARIETY_ERROR = 0.008, 0.05
_TRIAL_YEARS, _EROSIVITY_COPIES = 400, 3
_TRUSTED_YEARS = 15  # a shorter record's maxima count less


@dataclass(frozen=True)
class StormStatistics:
    """Each has a row for each window."""

    mean_maximum_mm: FloatArray
    maximum_sd_mm: FloatArray
    share_by_depth: FloatArray  # the mean share of a day's rain in its wettest window
    share_by_season: FloatArray
    share_sd: FloatArray | None = None  # the deviation of that share, on days of 10 mm or more


class Trial:
    """Gives the gauge's own wet days many new storms, on fixed random numbers, and cuts them into its steps."""

    def __init__(self, observed: ObservedStorms) -> None:
        self.observed, self._years = observed, observed.maxima_mm.shape[1]
        self._copies = -(-_TRIAL_YEARS // self._years)
        # Light days cannot be a year's maximum, so one copy of them is enough.
        heavy = np.flatnonzero(observed.depth_mm >= 0.8 * observed.maxima_mm[0].min())
        self._days = np.concatenate([np.arange(len(observed.year)), np.tile(heavy, self._copies - 1)])
        copy = np.repeat(np.arange(self._copies), [len(observed.year), *[len(heavy)] * (self._copies - 1)])
        self._year_starts = np.flatnonzero(np.diff(copy * self._years + observed.year[self._days], prepend=-1))
        self._depth_mm, self._month_index = observed.depth_mm[self._days], observed.month_index[self._days]
        self._uniforms = Streams(0).rng("storm trial").random((4, len(self._days)))
        self._scores, self._peak_scores = duration_score(self._uniforms[0]), peak_score(self._uniforms[2])
        self._groups = np.digitize(self._depth_mm, DEPTH_CLASSES_MM), (self._month_index + 1) % 12 // 3
        self.class_days = [np.bincount(group[: len(observed.year)]) for group in self._groups]
        self._ordinary = np.flatnonzero(observed.depth_mm >= min(10.0, float(np.median(observed.depth_mm))))
        wettest = np.array([observed.wettest_mm(window) for window in observed.windows])[:, self._days]
        self.wanted = self._statistics(wettest, observed.maxima_mm)

    def _statistics(self, wettest_mm: FloatArray, maxima_mm: FloatArray) -> StormStatistics:
        shares = wettest_mm / self._depth_mm
        by_depth, by_season = (
            np.array([np.bincount(g, share) for share in shares]) / np.maximum(np.bincount(g), 1) for g in self._groups
        )
        return StormStatistics(
            maxima_mm.mean(axis=1),
            maxima_mm.std(axis=1, ddof=1),
            by_depth,
            by_season,
            shares[:, self._ordinary].std(axis=1),
        )

    def run(self, model: DepthStorms) -> StormStatistics:
        hours, ip = model.shape(self._depth_mm, self._month_index, self._scores, self._peak_scores)
        storms = Storms(
            self._days,
            self._depth_mm,
            60 * hours,
            time_to_peak(self._uniforms[1], self._uniforms[2], model.peak_classes),
            ip,
        )
        step, phase = self.observed.step, self._uniforms[3]
        wettest = np.array([storms.wettest_in_steps_mm(window, step, phase) for window in self.observed.windows])
        return self._statistics(wettest, np.maximum.reduceat(wettest, self._year_starts, axis=1))

    def r_factor(self, model: DepthStorms) -> float:
        """Of the gauge's own days, with these storms."""
        observed, rng, total = self.observed, Streams(0).rng("erosivity trial"), 0.0
        for uniforms in rng.random((_EROSIVITY_COPIES, len(depth_mm := observed.depth_mm), 4)):
            hours, tp, ip = model.draw(depth_mm, observed.month_index, uniforms)
            storms = Storms(observed.day, depth_mm, 60 * hours, tp, ip)
            total += event_erosivity(storms, uniforms[:, 3] * (DAY - storms.minutes), ErosivitySettings()).sum()
        return total / _EROSIVITY_COPIES / self._years

    def misfit(self, model: DepthStorms) -> FloatArray:
        found = self.run(model)
        errors = [
            np.log((ours + 1e-6) / (theirs + 1e-6))
            for ours, theirs in zip(vars(found).values(), vars(self.wanted).values())
        ]
        trust = min(self._years / _TRUSTED_YEARS, 1) ** 0.5
        classes = [
            error * np.minimum(days / 50, 1) ** 0.5 / _CLASS_ERROR for error, days in zip(errors[2:4], self.class_days)
        ]
        variety, erosivity = errors[4] * min(len(self._ordinary) / 500, 1) ** 0.5 / _VARIETY_ERROR, []
        if self.observed.r_factor:
            erosivity = [trust * np.log((self.r_factor(model) + 1) / (self.observed.r_factor + 1)) / _EROSIVITY_ERROR]
        return np.concatenate(
            [
                trust * errors[0] / _MEAN_ERROR,
                trust * errors[1] / _SPREAD_ERROR,
                *map(np.ravel, classes),
                variety,
                erosivity,
            ]
        )


def fit_storms(trials: Sequence[Trial], start: DepthStorms, feedback: Feedback) -> DepthStorms:
    """The storms that suit these gauges best. What they leave open, as an hourly gauge does the peak, stays near
    `start`.
    """
    columns = [trial.observed.thesis_columns() for trial in trials]
    classes = np.mean([[one[name] for name in monthly_names("tp")] for one in columns], axis=0)
    start = replace(start, peak_classes=tuple(classes.tolist()))
    low, high = np.array(list(LIMITS.values())).T
    first = np.clip([getattr(start, name) for name in LIMITS], low + 1e-3, high - 1e-3)

    def with_values(values: FloatArray) -> DepthStorms:
        return replace(start, **dict(zip(LIMITS, values.tolist())))

    def misfit(values: FloatArray) -> FloatArray:
        feedback.check()
        return np.concatenate([*(trial.misfit(with_values(values)) for trial in trials), (values - first) / 0.5])

    best = optimize.least_squares(misfit, first, bounds=(low, high), diff_step=1e-3, ftol=1e-3, max_nfev=30)
    return with_values(best.x)


def warn_of_poor_fit(trial: Trial, model: DepthStorms, feedback: Feedback) -> None:
    errors = 100 * (trial.run(model).mean_maximum_mm / trial.wanted.mean_maximum_mm - 1)
    worst = int(np.abs(errors).argmax())
    if abs(errors[worst]) > TOLERANCE_PC:
        feedback.warn(
            tr(
                "{station}: the fit did not converge on its annual maxima. At {minutes} minutes it is off by "
                "{error:+.0f}%.",
                station=trial.observed.station,
                minutes=trial.observed.windows[worst],
                error=errors[worst],
            )
        )
