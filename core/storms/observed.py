"""What a recording gauge's intervals say of its storms."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import stats

from ..base.arrays import FloatArray, IntArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..base.settings import ErosivitySettings
from ..tables.columns.common import monthly_names
from ..tables.intervals import DAY, ROUNDING_MM, Intervals
from .erosivity import interval_erosivity
from .maxima import interval_maxima

WINDOWS_MINUTES = (5, 10, 15, 30, 60, 120, 360)
COARSEST_STEP = 60
MIN_YEARS = 3
# A tipping bucket says little of the shape of a lighter day.
LEAST_DAY_MM = 2.0


@dataclass(frozen=True)
class ObservedStorms:
    station: str
    step: int  # minutes
    windows: IntArray  # minutes
    maxima_mm: FloatArray  # windows × complete years
    # The wet days of those years:
    year: IntArray  # from 0
    month_index: IntArray
    steps_mm: FloatArray  # days × steps
    day: IntArray = field(default_factory=lambda: np.zeros(0, np.int64))  # in the record
    r_factor: float = 0.0  # none where the step is too coarse

    @classmethod
    def of(cls, intervals: Intervals, day_end_hour: int) -> ObservedStorms:
        years, step = intervals.usable_years(MIN_YEARS)
        if step > COARSEST_STEP or COARSEST_STEP % step:
            raise ClimabrError(tr("its step is {step} minutes, and must divide an hour.", step=step))
        windows = np.array([window for window in WINDOWS_MINUTES if window % step == 0])
        calendar, edges = intervals.day_edges(day_end_hour)
        counted = np.append(years, False)
        year = np.repeat(np.cumsum(counted) - 1, np.diff(calendar.year_edges))
        wet = np.diff(intervals.fallen_mm(edges)) >= LEAST_DAY_MM
        days = np.flatnonzero(wet & calendar.by_day(counted[:, None]))
        if len(np.unique(year[days])) < years.sum() or len(days) < 30:
            raise ClimabrError(tr("it has too few days of rain, or a whole year without any."))
        steps_mm = np.diff(intervals.fallen_mm(edges[days, None] + np.arange(0, DAY + 1, step)), axis=1)
        maxima_mm = interval_maxima(intervals, windows)[:, years]
        r_factor = interval_erosivity(intervals, ErosivitySettings()).sum() / years.sum() if step <= 30 else 0.0
        return cls(
            intervals.station,
            step,
            windows,
            maxima_mm,
            year[days],
            calendar.month_index[days],
            steps_mm,
            days,
            r_factor,
        )

    @property
    def depth_mm(self) -> FloatArray:
        return self.steps_mm.sum(axis=1)

    def wettest_mm(self, window_minutes: int) -> FloatArray:
        """Each day's most rain in a window."""
        fallen, steps = np.cumsum(np.pad(self.steps_mm, ((0, 0), (1, 0))), axis=1), window_minutes // self.step
        return (fallen[:, steps:] - fallen[:, :-steps]).max(axis=1)

    def thesis_columns(self) -> dict[str, float]:
        """The 2003 parameters, by Oliveira's method: dry steps are cut out of the day, and the peak is its wettest
        step.
        """
        wet = self.steps_mm > ROUNDING_MM
        count, peak_step = wet.sum(axis=1), self.steps_mm.argmax(axis=1)
        mean_mmh, peak_mmh = self.depth_mm / count * 60 / self.step, self.steps_mm.max(axis=1) * 60 / self.step
        span = wet.shape[1] - wet.argmax(axis=1) - wet[:, ::-1].argmax(axis=1)
        overall_mmh = mean_mmh * count / span  # for Δ alone, he keeps the dry steps
        tp = (np.cumsum(wet, axis=1)[np.arange(len(count)), peak_step] - 0.5) / count
        classes = np.cumsum(np.bincount((12 * tp).astype(int), minlength=12)) / len(tp)
        columns = dict(zip(monthly_names("tp"), classes.tolist()))
        if np.ptp(mean_mmh) > 1e-6:
            exponent, log_coefficient = np.polyfit(np.log(mean_mmh), np.log(peak_mmh), 1)
            columns.update(
                delta=float(overall_mmh @ peak_mmh / (overall_mmh @ overall_mmh)),
                coef_a=float(np.exp(log_coefficient)),
                coef_b=float(exponent),
            )
        if 30 % self.step == 0 and np.ptp(shares := self.wettest_mm(30) / self.depth_mm) > 1e-6:
            alpha, _, beta = stats.gamma.fit(shares, floc=0)
            columns.update(alpha=float(alpha), beta=float(beta))
        return columns
