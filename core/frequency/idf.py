"""Intensity-duration-frequency curves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import listed, tr
from ..base.settings import Distribution
from ..storms.maxima import interval_maxima, profile_maxima, yearly_maxima
from ..storms.series import StormBlock
from ..tables.intervals import Intervals, years_with_enough_days
from ..tables.parameters import Parameters
from ..tables.record import DailyRecord
from ..tables.storm_origin import REGIONAL, has_own_storms
from .cetesb import CETESB_SHARES, cetesb_maxima
from .distributions import quantiles
from .equation import Equation

MIN_YEARS = 5
FAR_PAST_RECORD = 3
_LEAST_MM = 1e-9  # keeps logarithms finite
# The standard error of a generated maximum, as a share of it, with the site's own storms and with any others.
OWN_STORMS_ERROR, OTHER_STORMS_ERROR = 0.07, 0.15
REGIONAL_STORMS_ERROR = 0.13  # against recorders' equations that the atlas had not seen


@dataclass(frozen=True)
class Maxima:
    station: str
    minutes: FloatArray
    year: IntArray
    rain_mm: FloatArray  # durations × years; NaN where a year's step is too coarse
    model_error: float = 0.0  # a standard error beyond that of the sample, as a share

    @classmethod
    def of_intervals(cls, intervals: Intervals, minutes: FloatArray, feedback: Feedback) -> Maxima:
        return cls.of_stretches(intervals.station, [(intervals, None)], minutes, feedback)

    @classmethod
    def of_stretches(
        cls, station: str, stretches: Iterable[tuple[Intervals, range | None]], minutes: FloatArray, feedback: Feedback
    ) -> Maxima:
        """Each stretch comes with the years that it serves for, or None for all."""
        parts = []
        for intervals, own in stretches:
            numbers = intervals.calendar.year_numbers
            years = intervals.complete_years() & np.isin(numbers, numbers if own is None else own)
            parts.append((numbers[years], intervals.year_steps()[years], interval_maxima(intervals, minutes)[:, years]))
        year, steps, rain_mm = (np.concatenate(part, axis=-1) for part in zip(*parts))
        _require_years(len(year))
        resolved = minutes[:, None] >= steps
        kept, step = resolved.sum(axis=1) >= MIN_YEARS, int(np.median(steps))
        if not kept.all():
            message = tr(
                "its step is {step} minutes, too coarse for these durations: {minutes}.",
                step=step,
                minutes=_shown(minutes[~kept]),
            )
            if not kept.any():
                raise ClimabrError(message)
            feedback.warn(f"{station}: {message}")
        if (uneven := kept & (minutes % step > 0)).any():
            feedback.warn(
                tr(
                    "{station}: these durations are not whole steps of {step} minutes, so they come out low: "
                    "{minutes}.",
                    station=station,
                    step=step,
                    minutes=_shown(minutes[uneven]),
                )
            )
        return cls(station, minutes[kept], year, np.where(resolved, rain_mm, np.nan)[kept])

    @classmethod
    def of_profiles(cls, station: str, blocks: Iterable[StormBlock], minutes: FloatArray, model_error: float) -> Maxima:
        parts = [(b.calendar.year_numbers, b.complete_years(), profile_maxima(b, minutes.tolist())) for b in blocks]
        year, complete, rain_mm = (np.concatenate(part, axis=-1) for part in zip(*parts))
        return cls(station, minutes, year[complete], rain_mm[:, complete], model_error)

    @classmethod
    def of_days(cls, record: DailyRecord, minutes: FloatArray, feedback: Feedback) -> Maxima:
        """By the CETESB/DAEE ratios."""
        kept = (min(CETESB_SHARES) <= minutes) & (minutes <= max(CETESB_SHARES))
        if not kept.all():
            message = tr(
                "the CETESB ratios run from 5 to 1440 minutes, and do not give these: {minutes}.",
                minutes=_shown(minutes[~kept]),
            )
            if not kept.any():
                raise ClimabrError(message)
            feedback.warn(f"{record.station}: {message}")
        edges, rain_mm = record.calendar.year_edges, record.usable_mm
        years = years_with_enough_days(record.calendar, rain_mm)
        wettest = yearly_maxima(np.nan_to_num(rain_mm), np.arange(len(rain_mm)), edges)[years]
        return cls(
            record.station, minutes[kept], record.calendar.year_numbers[years], cetesb_maxima(wettest, minutes[kept])
        )

    def columns(self) -> dict[str, object]:
        year, duration = np.nonzero(~np.isnan(self.rain_mm.T))
        return {
            "station": self.station,
            "year": self.year[year],
            "minutes": self.minutes[duration],
            "rain_mm": self.rain_mm[duration, year],
        }


def _require_years(years: int) -> None:
    if years < MIN_YEARS:
        raise ClimabrError(
            tr("it has {years} years with 95% of their steps, and {needed} are needed.", years=years, needed=MIN_YEARS)
        )


def _shown(minutes: FloatArray) -> str:
    return listed([f"{value:g}" for value in minutes])


def model_error(site: Parameters, annual_se: float) -> float:
    """How far a generated maximum may be from the site's true one, from its storms and its interpolation."""
    storms = OWN_STORMS_ERROR if site.optional.get("storm_km") == 0 else OTHER_STORMS_ERROR
    if site.optional.get("storm_from") == REGIONAL and not has_own_storms(site.optional):
        storms = REGIONAL_STORMS_ERROR
    return float(np.hypot(storms, np.nan_to_num(annual_se / site.annual_mm) if site.annual_mm else 0))


@dataclass(frozen=True)
class Curves:
    """Arrays are durations × periods, in mm."""

    maxima: Maxima
    periods: FloatArray
    rain_mm: FloatArray
    low_mm: FloatArray
    high_mm: FloatArray

    @classmethod
    def fit(cls, maxima: Maxima, periods: FloatArray, distribution: Distribution) -> Curves:
        _require_years(len(maxima.year))
        if not np.nanmax(maxima.rain_mm) > 0:
            raise ClimabrError(tr("it never rains in its complete years."))
        fits = [quantiles(row[~np.isnan(row)], distribution, periods) for row in maxima.rain_mm]
        fitted, low, high = np.maximum(np.array(fits).transpose(1, 0, 2), _LEAST_MM)
        # Each duration is fitted alone, so a longer one might get less rain, or a higher intensity. Neither can be.
        rain_mm = fitted.copy()
        for row, longer in enumerate(maxima.minutes[1:] / maxima.minutes[:-1], start=1):
            rain_mm[row] = np.clip(rain_mm[row], rain_mm[row - 1], rain_mm[row - 1] * longer)
        below, above = (np.hypot(np.log(limit / fitted), 1.96 * maxima.model_error) for limit in (low, high))
        low_mm = np.where(low > _LEAST_MM, rain_mm * np.exp(-below), 0)
        return cls(maxima, periods, rain_mm, low_mm, rain_mm * np.exp(above))

    @property
    def mmh(self) -> FloatArray:
        return self.rain_mm * 60 / self.maxima.minutes[:, None]

    @property
    def far_past_record(self) -> np.ndarray:
        return self.periods > FAR_PAST_RECORD * len(self.maxima.year)

    def equation(self) -> Equation | None:
        return Equation.fit(self.maxima.minutes, self.periods, self.mmh)

    def rows(self) -> Iterator[dict[str, object]]:
        caution = tr("far past the {years} years of data", years=len(self.maxima.year))
        for (row, column), rain_mm in np.ndenumerate(self.rain_mm):
            yield {
                **{"station": self.maxima.station, "minutes": self.maxima.minutes[row], "period": self.periods[column]},
                **{
                    "rain_mm": rain_mm,
                    "mmh": self.mmh[row, column],
                    "low": self.low_mm[row, column],
                    "high": self.high_mm[row, column],
                },
                "warning": caution if self.far_past_record[column] else None,
            }
