"""A record against a generated series, with the spread that chance alone would give."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import BoolArray, FloatArray, IntArray
from ..base.randomness import Streams
from ..tables.seasons import wettest_months
from .summary import Key, Summary

STRETCHES = 1000
_RUN_YEARS = 5


@dataclass(frozen=True)
class Compared:
    """One statistic, for 12 months or for the year. NaN is unknown."""

    observed: FloatArray
    simulated: FloatArray
    low: FloatArray
    high: FloatArray
    doubt: float = 1.0  # how much the series' own luck widens the band, for a verdict

    @property
    def delta_pc(self) -> FloatArray:
        """Oliveira's δ: the error as a percentage of the observed value."""
        known = np.abs(self.observed) > 0
        error = 100 * (self.simulated - self.observed)
        return np.divide(error, np.abs(self.observed), out=np.full(len(error), np.nan), where=known)

    @property
    def vmvp(self) -> float:
        """Oliveira's VMVP: the mean of |δ| over the months."""
        known = np.abs(self.delta_pc[~np.isnan(self.delta_pc)])
        return float(known.mean()) if len(known) else np.nan

    @property
    def beyond_chance(self) -> BoolArray:
        slack = 1e-9 * np.abs(self.observed)
        slack = slack + (self.doubt - 1) * (self.high - self.low) / 2
        return (self.observed < self.low - slack) | (self.observed > self.high + slack)

    def columns(self) -> dict[str, FloatArray]:
        return {name: getattr(self, name) for name in ("observed", "simulated", "delta_pc", "low", "high")}

    def regression(self) -> tuple[float, float, float]:
        """Slope, r² and standard error of simulated on observed, through the origin.

        r² is taken about the mean. About the origin it would be near 1 for almost any rain.
        """
        known = ~np.isnan(self.observed + self.simulated)
        x, y = self.observed[known], self.simulated[known]
        if len(x) < 2 or not x.any():
            return np.nan, np.nan, np.nan
        slope = x @ y / (x @ x)
        squares, spread = ((y - slope * x) ** 2).sum(), ((y - y.mean()) ** 2).sum()
        return slope, 1 - squares / spread if spread else np.nan, np.sqrt(squares / (len(x) - 1))


def band(values: FloatArray) -> FloatArray:
    """The bounds of the middle 95% of each column, leaving out NaN."""
    ordered = np.sort(values, axis=0)
    last = np.maximum((~np.isnan(values)).sum(axis=0) - 1, 0)
    ranks = np.rint(np.array([[0.025], [0.975]]) * last).astype(int)
    return np.take_along_axis(ordered, ranks, axis=0)


@dataclass(frozen=True)
class Comparison:
    """Either side may be absent, but one that is there has a complete year."""

    observed: Summary | None
    generated: Summary | None

    @cached_property
    def stretches(self) -> IntArray | None:
        """Stretches of generated years, each as long as the record. None if the series is shorter than that.

        Even a long series holds few separate stretches, so they are pieced together from runs of up to five years
        (a circular block bootstrap; Politis and Romano 1992), which keeps the persistence between years.
        """
        if not (self.observed and self.generated) or len(self.generated.years) < len(self.observed.years):
            return None
        length, years = len(self.observed.years), len(self.generated.years)
        run = int(np.clip(years // 20, 1, _RUN_YEARS))
        starts = Streams(0).rng("stretches").integers(years, size=(STRETCHES, -(-length // run), 1))
        return ((starts + np.arange(run)) % years).reshape(STRETCHES, -1)[:, :length]

    @cached_property
    def wet_season(self) -> int:
        """The first, from 0, of the three wettest months in a row: the record's, if there is one."""
        side = self.observed or self.generated
        return wettest_months(side.years.monthly_mm.mean(axis=0)) if side else 0

    @cached_property
    def statistics(self) -> dict[Key, Compared]:
        def of(side: Summary | None, stretches: IntArray | None = None) -> dict[Key, FloatArray]:
            return {**side.statistics(stretches), **side.season_statistics(self.wet_season, stretches)} if side else {}

        observed, simulated = of(self.observed), of(self.generated)
        spread = {} if self.stretches is None else of(self.generated, self.stretches)
        compared, doubt = {}, 1.0
        if self.observed and self.generated:  # the variances of the record and of the series add
            doubt = float(np.sqrt(1 + len(self.observed.years) / len(self.generated.years)))
        for key, values in (observed or simulated).items():
            unknown = np.full(values.shape, np.nan)
            low, high = band(spread.get(key, unknown))
            compared[key] = Compared(observed.get(key, unknown)[0], simulated.get(key, unknown)[0], low, high, doubt)
        return compared

    def rows(self, station: str) -> Iterator[dict[str, object]]:
        """The rows of the validation table."""
        for (name, monthly), compared in self.statistics.items():
            columns = compared.columns()
            for index in range(len(compared.observed)):
                values = {column: float(array[index]) for column, array in columns.items()}
                yield {"station": station, "statistic": name, "month": index + 1 if monthly else None, **values}
