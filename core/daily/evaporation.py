"""Daily evaporation: an AR(1) with a mean and deviation for wet and for dry days, nested in monthly and annual models.

Gontijo (2007), section 4.2.3.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import BoolArray, FloatArray
from ..base.calendar import MONTH_DAYS, Calendar
from ..base.errors import ClimabrError
from ..base.i18n import month_names, tr
from ..base.markov import wet_days
from ..base.randomness import Streams
from ..base.settings import WET_THRESHOLD_MM
from ..tables.daily_values import DailyValues
from ..tables.record import is_wet
from .autoregression import autoregress
from .nesting import Moments, Nesting, Spread
from .sample import monthly_statistics

MONTH_KNOWN = 0.8  # the share of a month's days from which its total is made up
MIN_NESTED_YEARS = 5
_PILOT = Calendar(2001, 1000)


@dataclass(frozen=True)
class Evaporation:
    mean_mm: FloatArray  # of a day, by month
    share: FloatArray  # months × (dry, wet): a day's mean, as a share of its month's
    sd: FloatArray  # likewise
    lag1: FloatArray
    spread: Spread | None = None

    @classmethod
    def steady(cls, mean_mm: FloatArray) -> Evaporation:
        return cls(mean_mm, np.ones((12, 2)), np.zeros((12, 2)), np.zeros(12))

    @classmethod
    def fit(cls, days: DailyValues) -> Evaporation:
        calendar, evap_mm, mean_mm = days.calendar, days.required("evap_mm"), days.monthly_means("evap_mm")
        if not (mean_mm > 0).all():
            raise ClimabrError(
                tr("its record has no evaporation in {month}.", month=month_names()[np.argmin(mean_mm > 0)])
            )
        known = np.add.reduceat(~np.isnan(evap_mm), calendar.month_edges[:-1], dtype=int)
        means = np.add.reduceat(np.nan_to_num(evap_mm), calendar.month_edges[:-1]) / np.maximum(known, 1)
        means = np.where((known >= MONTH_KNOWN * calendar.month_lengths) & (means > 0), means, np.nan).reshape(-1, 12)
        nested = (~np.isnan(means)).sum(axis=0).min() >= MIN_NESTED_YEARS
        # The nesting puts back what whole months differ by, so the daily model must not have it too.
        relative = evap_mm / calendar.by_day(means if nested else mean_mm)

        group = 2 * calendar.month_index + is_wet(days.values["rain_mm"], WET_THRESHOLD_MM)
        used = ~np.isnan(relative + (days.values["rain_mm"] if days.has("rain_mm") else 0))
        count = np.bincount(group[used], minlength=24)

        def pooled(values: FloatArray) -> FloatArray:
            """The mean of each month and state; the month's, for a state with under 5 days."""
            sums = np.bincount(group[used], values[used], 24)
            by_month = sums.reshape(12, 2).sum(axis=1) / np.maximum(count.reshape(12, 2).sum(axis=1), 1)
            return np.where(count >= 5, sums / np.maximum(count, 1), np.repeat(by_month, 2))

        share = pooled(relative)
        share[share == 0] = 1
        sd = np.sqrt(pooled((relative - share[group]) ** 2))
        scores = np.where(used, (relative - share[group]) / np.maximum(sd[group], 1e-6), np.nan)
        products = scores[1:] * scores[:-1]
        months, products = calendar.month_index[1:][~np.isnan(products)], products[~np.isnan(products)]
        lag1 = np.clip(np.bincount(months, products, 12) / np.maximum(np.bincount(months, minlength=12), 1), -0.9, 0.95)
        return cls(
            mean_mm, share.reshape(12, 2), sd.reshape(12, 2), lag1, Spread.of(means * MONTH_DAYS) if nested else None
        )

    def _days(self, calendar: Calendar, wet: BoolArray, rng: np.random.Generator) -> tuple[FloatArray, FloatArray]:
        """Each day's evaporation before nesting, and the years × 12 totals of months of average length."""
        lag1, group = calendar.by_day(self.lag1), 2 * calendar.month_index + wet
        scores = autoregress(lag1, np.sqrt(1 - lag1**2) * rng.standard_normal(calendar.days), 0.0)
        evap_mm = calendar.by_day(self.mean_mm) * np.maximum(
            self.share.ravel()[group] + self.sd.ravel()[group] * scores, 0
        )
        means = np.add.reduceat(evap_mm, calendar.month_edges[:-1]) / calendar.month_lengths
        return evap_mm, means.reshape(-1, 12) * MONTH_DAYS

    def generate(self, series: DailyValues, seed: int) -> FloatArray:
        """Evaporation in mm on the series' days. A day without a rain value counts as dry."""
        calendar, rain_mm = series.calendar, series.required("rain_mm")
        evap_mm, totals = self._days(
            calendar, is_wet(rain_mm, WET_THRESHOLD_MM), Streams(seed, series.station).rng("evaporation")
        )
        if self.spread is None or self.spread.year_cv < 1e-3:
            return evap_mm
        chain, rng = monthly_statistics(calendar, rain_mm, WET_THRESHOLD_MM), Streams(0).rng("evaporation pilot")
        pilot = self._days(
            _PILOT, wet_days(rng.random(_PILOT.days), _PILOT.by_day(chain.pww), _PILOT.by_day(chain.pwd), False), rng
        )[1]
        scale = self.mean_mm * MONTH_DAYS / pilot.mean(axis=0)
        pilot, spread = scale * pilot, self.spread
        moments = Moments(pilot.mean(axis=0), pilot.std(axis=0))
        # The annual factor widens the months too, so ask the monthly model for that much less.
        for _ in range(3):
            found = (pilot * Nesting(spread, moments, pilot).factors(pilot)).std(axis=0) / moments.mean
            spread = replace(spread, month_cv=spread.month_cv * self.spread.month_cv / np.maximum(found, 1e-9))
        return evap_mm * calendar.by_day(scale * Nesting(spread, moments, pilot).factors(scale * totals))
