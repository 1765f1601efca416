"""Everything that validation needs of a record or a series, from its complete years."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..tables.record import DailyRecord, is_wet
from ..tables.seasons import wet_season_spells
from ..tables.yearly import Years, summarise_years

# The statistics that `Summary.statistics` gives for each month, and for the year.
MONTHLY = ("total", "wet_days", "mean", "sd", "skew", "pww", "pwd")
YEARLY = ("annual", "wet_days", "annual_sd", "monthly_sd", "wet_days_sd", "rx1", "rx1_q90", "rx5", "dry_spell")
SEASON_SPELLS = {"spell_10": 10, "spell_15": 15, "spell_20": 20}  # days

Key = tuple[str, bool]  # a statistic's name, and whether it is monthly


def _ratio(top: FloatArray, bottom: FloatArray) -> FloatArray:
    return np.divide(top, bottom, out=np.full(np.shape(top), np.nan), where=bottom > 0)


@dataclass(frozen=True)
class Summary:
    record: DailyRecord
    threshold_mm: float

    @cached_property
    def rain_mm(self) -> FloatArray:
        """The rain of the complete years; NaN elsewhere."""
        complete = self.record.calendar.by_day(self.record.complete_years()[:, None])
        return np.where(complete, self.record.rain_mm, np.nan)

    @cached_property
    def years(self) -> Years:
        return summarise_years(self.record.calendar, self.rain_mm, self.threshold_mm)

    @cached_property
    def wet_depths_mm(self) -> FloatArray:
        return np.sort(self.rain_mm[is_wet(self.rain_mm, self.threshold_mm)])

    def spells(self, wet: bool) -> IntArray:
        """The length of every run of wet (or dry) days."""
        inside = (is_wet(self.rain_mm, self.threshold_mm) == wet) & ~np.isnan(self.rain_mm)
        edges = np.flatnonzero(np.diff(inside, prepend=False, append=False))
        return edges[1::2] - edges[::2]

    def season_spells(self, month: int) -> FloatArray:
        """For each of `years`, the longest dry spell in the three months from this one on. NaN if they lack a day."""
        return wet_season_spells(self.record.calendar, self.rain_mm, month)[self.record.complete_years()]

    def season_statistics(self, month: int, stretches: IntArray | None = None) -> dict[Key, FloatArray]:
        """As `statistics`, of those spells."""
        spells = self.season_spells(month)[None if stretches is None else stretches]
        count = (~np.isnan(spells)).sum(axis=1)
        found = {name: 100 * (spells >= days).sum(axis=1) for name, days in SEASON_SPELLS.items()}
        sums = {"veranico": np.nansum(spells, axis=1), **found}
        return {(name, False): _ratio(values, count)[:, None] for name, values in sums.items()}

    @cached_property
    def _sums(self) -> FloatArray:
        """Years × sums × 12 months, from which the monthly statistics of any choice of years follow."""
        known, wet = ~np.isnan(self.rain_mm), is_wet(self.rain_mm, self.threshold_mm)
        depth = np.where(wet, self.rain_mm, 0)
        after_wet, after_dry = np.append(False, wet[:-1]), np.append(False, (known & ~wet)[:-1])
        starts = self.record.calendar.month_edges[:-1]
        terms = (depth, depth * depth, depth * depth * depth, after_wet, after_wet & wet, after_dry, after_dry & wet)
        sums = np.stack([np.add.reduceat(term, starts, dtype=float).reshape(-1, 12) for term in terms], axis=1)
        totals = self.years.monthly_mm
        own = np.stack([totals, totals**2, self.years.monthly_wet_days], axis=1)
        return np.hstack([own, sums[self.record.complete_years()]])

    def statistics(self, stretches: IntArray | None = None) -> dict[Key, FloatArray]:
        """Each statistic as stretches × 12 months (or × 1). A stretch is a row of indexes of years; by default, all."""
        rows = np.arange(len(self.years))[None] if stretches is None else stretches
        length, years = rows.shape[1], self.years
        summed = np.stack([self._sums[stretch].sum(axis=0) for stretch in rows], axis=1)
        total, total_squared, count, first, second, third, after_wet, wet_wet, after_dry, dry_wet = summed

        mean = _ratio(first, count)
        squares = np.maximum(second - first * mean, 0)
        sd = np.sqrt(_ratio(np.where(squares < 1e-10 * second, 0, squares), count - 1))
        cubes = third - 3 * mean * second + 2 * first * mean**2
        skew = _ratio(count * cubes, np.where(count > 2, (count - 1) * (count - 2) * sd**3, 0))
        by_month = (
            total / length,
            count / length,
            mean,
            sd,
            skew,
            _ratio(wet_wet, after_wet),
            _ratio(dry_wet, after_dry),
        )

        def deviation(values: np.ndarray) -> FloatArray:
            return values[rows].std(axis=1, ddof=1) if length > 1 else np.full(len(rows), np.nan)

        monthly_variance = _ratio(np.maximum(total_squared - total**2 / length, 0), np.asarray(length - 1.0))
        by_year = (
            years.total_mm[rows].mean(axis=1),
            years.wet_days[rows].mean(axis=1),
            deviation(years.total_mm),
            np.sqrt(monthly_variance).mean(axis=1),
            deviation(years.wet_days),
            years.rx1_mm[rows].mean(axis=1),
            np.quantile(years.rx1_mm[rows], 0.9, axis=1),
            years.rx5_mm[rows].mean(axis=1),
            years.dry_spell[rows].mean(axis=1),
        )
        return {
            **{(name, False): values[:, None] for name, values in zip(YEARLY, by_year)},
            **{(name, True): values for name, values in zip(MONTHLY, by_month)},
        }
