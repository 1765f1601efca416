"""Signs that a record is faulty. They are only reported: nothing is changed."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from ..i18n import tr
from ..spatial.geometry import distances_km
from ..stations import Station
from .record import DailyRecord, Flag

WET_MONTH_MM = 80  # where others had this much, a gauge hardly ever has none
_LEAST_NEIGHBOURS = 3  # with fewer, the fault may as well be a neighbour's
_REPEAT_WET_DAYS = 5
NEIGHBOURS, NEIGHBOUR_KM, MIN_YEARS = 5, 100, 10
# Alexandersson's (1986) statistic passes 12 by chance in about 1% of long records. A smaller shift matters little.
_CRITICAL, _LEAST_SHIFT = 12, 1.15
_ISOLATED_KM = 500


@dataclass(frozen=True)
class Inspection:
    """What is kept of a record, so that a network need not be held in memory."""

    coverage: pd.Series  # the share of each year's days that have a value
    monthly_mm: pd.DataFrame  # years × 12; NaN unless complete
    flagged: dict[Flag, int]
    repeated_months: list[str]

    @property
    def annual_mm(self) -> pd.Series:
        """Of the complete years."""
        return self.monthly_mm.dropna().sum(axis=1)

    @classmethod
    def of(cls, record: DailyRecord) -> Inspection:
        calendar, rain_mm = record.calendar, record.usable_mm
        months = pd.DataFrame(
            np.add.reduceat(rain_mm, calendar.month_edges[:-1]).reshape(-1, 12), calendar.year_numbers
        )

        def name(month: int) -> str:
            return f"{calendar.first_year + month // 12}-{month % 12 + 1:02d}"

        first_seen: dict[bytes, int] = {}
        repeated = []
        for month, days in enumerate(rain_mm[calendar.month_edges[:-1, None] + np.arange(28)]):
            if (
                len(set(days[days > 0])) >= _REPEAT_WET_DAYS
                and (first := first_seen.setdefault(days.tobytes(), month)) < month
            ):
                repeated.append(f"{name(month)} = {name(first)}")
        known = np.add.reduceat(~np.isnan(record.rain_mm), calendar.year_edges[:-1], dtype=int)
        return cls(
            pd.Series(known / np.diff(calendar.year_edges), calendar.year_numbers),
            months,
            {flag: record.count(flag) for flag in list(Flag)[1:]},
            repeated,
        )


@dataclass(frozen=True)
class Break:
    year: int  # the first after it
    ratio: float  # of the rain after it to the rain before, beside the neighbours'
    years_before: int
    own_mm: FloatArray
    neighbours_mm: FloatArray  # scaled to the same mean


def _neighbours(station: Station, network: Iterable[Station]) -> list[Station]:
    """Those within reach, nearest first."""
    others = [other for other in network if other.located and other is not station]
    distances = distances_km(station, others) if station.located else np.zeros(0)
    return [others[index] for index in np.argsort(distances)[: (distances <= NEIGHBOUR_KM).sum()]]


def probable_gaps(station: Station, network: Mapping[Station, Inspection]) -> list[str]:
    """Its rainless months in which its neighbours had much rain or, without neighbours, in which it usually has."""
    own, neighbours, gaps = network[station].monthly_mm, _neighbours(station, network), []
    usual_mm = own.median()
    for row, month in np.argwhere(own.to_numpy() == 0).tolist():
        year = own.index[row]
        theirs = (network[other].monthly_mm[month].get(year, np.nan) for other in neighbours)
        known = list(itertools.islice((total for total in theirs if total >= 0), NEIGHBOURS))
        if (np.median(known) if len(known) >= _LEAST_NEIGHBOURS else usual_mm[month]) > WET_MONTH_MM:
            gaps.append(f"{year}-{month + 1:02d}")
    return gaps


def find_break(station: Station, annual_mm: dict[Station, pd.Series]) -> Break | None:
    """The sharpest bend of the double-mass curve, if it is beyond chance."""
    own = annual_mm[station][annual_mm[station] > 0]
    shares = []
    for other in _neighbours(station, annual_mm):
        theirs = annual_mm[other].reindex(own.index).where(lambda years: years > 0)
        if theirs.count() >= MIN_YEARS:
            shares.append(theirs / theirs.mean())
        if len(shares) == NEIGHBOURS:
            break
    if len(shares) < _LEAST_NEIGHBOURS:
        return None
    reference = pd.concat(shares, axis=1).dropna(thresh=_LEAST_NEIGHBOURS).median(axis=1)
    if (years := len(reference)) < MIN_YEARS:
        return None
    own_mm = own.loc[reference.index].to_numpy()
    logs, before = np.log(own_mm / reference.to_numpy()), np.arange(3, years - 2)
    statistic = np.cumsum(logs - logs.mean())[before - 1] ** 2 * years / (before * (years - before))
    split = before[statistic.argmax()]
    shift = logs[split:].mean() - logs[:split].mean()
    if statistic.max() <= _CRITICAL * logs.var(ddof=1) or abs(shift) < np.log(_LEAST_SHIFT):
        return None
    return Break(
        int(reference.index[split]), float(np.exp(shift)), int(split), own_mm, reference.to_numpy() * own_mm.mean()
    )


def _in_brazil(lon: float, lat: float) -> bool:
    return -74.1 < lon < -28.8 and -33.8 < lat < 5.3


def position_doubt(station: Station, network: Sequence[Station]) -> str | None:
    if not station.located:
        return tr("It has no position.")
    others = [other for other in network if other.located and other is not station]
    nearest_km = distances_km(station, others).min(initial=np.inf)
    if nearest_km <= _ISOLATED_KM and _in_brazil(station.lon, station.lat):
        return None
    if not _in_brazil(station.lon, station.lat):
        if _in_brazil(station.lat, station.lon):
            return tr("Its latitude and longitude look swapped.")
        if _in_brazil(-abs(station.lon), -abs(station.lat)):
            return tr("If it is in Brazil, its position lacks a minus sign.")
    if len(others) >= NEIGHBOURS and nearest_km > _ISOLATED_KM:
        return tr("It lies {km:.0f} km from the nearest other station.", km=nearest_km)
    return None
