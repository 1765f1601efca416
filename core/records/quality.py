"""Signs that a record is faulty. They are only reported: nothing is changed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from ..i18n import tr
from ..spatial.geometry import ground_km, lon_lat, positions_km
from ..stations import Station
from .record import DailyRecord, Flag

WET_MONTH_MM = 80  # a month whose median is above this hardly ever has no rain
_REPEAT_WET_DAYS = 5
NEIGHBOURS, NEIGHBOUR_KM, MIN_YEARS = 5, 100, 10
# Alexandersson's (1986) statistic passes 12 by chance in about 1% of long records. A smaller shift matters little.
_CRITICAL, _LEAST_SHIFT = 12, 1.15
_ISOLATED_KM = 500


@dataclass(frozen=True)
class Inspection:
    """What is kept of a record, so that a network need not be held in memory."""

    coverage: pd.Series  # the share of each year's days that have a value
    annual_mm: pd.Series  # of the complete years
    flagged: dict[Flag, int]
    zero_months: list[str]
    repeated_months: list[str]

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
            months.dropna().sum(axis=1),
            {flag: record.count(flag) for flag in list(Flag)[1:]},
            [name(month) for month in np.flatnonzero((months == 0) & (months.median() > WET_MONTH_MM)).tolist()],
            repeated,
        )


@dataclass(frozen=True)
class Break:
    year: int  # the first after it
    ratio: float  # of the rain after it to the rain before, beside the neighbours'
    own_mm: FloatArray
    neighbours_mm: FloatArray


def _distances_km(station: Station, others: Sequence[Station]) -> FloatArray:
    points = positions_km(*lon_lat([station, *others]))
    return ground_km(np.linalg.norm(points[1:] - points[0], axis=1))


def find_break(station: Station, annual_mm: dict[Station, pd.Series]) -> Break | None:
    """The sharpest bend of the double-mass curve, if it is beyond chance."""
    own = annual_mm[station][annual_mm[station] > 0]
    others = [other for other in annual_mm if other.located and other is not station]
    if not station.located or len(own) < MIN_YEARS:
        return None
    distances, shares = _distances_km(station, others), []
    for index in np.argsort(distances)[: (distances <= NEIGHBOUR_KM).sum()]:
        theirs = annual_mm[others[index]].reindex(own.index).where(lambda years: years > 0)
        if theirs.count() >= MIN_YEARS:
            shares.append(theirs / theirs.mean())
        if len(shares) == NEIGHBOURS:
            break
    if len(shares) < 3:  # with fewer, the break may as well be a neighbour's
        return None
    reference = pd.concat(shares, axis=1).dropna(thresh=3).median(axis=1)
    if (years := len(reference)) < MIN_YEARS:
        return None
    own_mm = own.loc[reference.index].to_numpy()
    logs, before = np.log(own_mm / reference.to_numpy()), np.arange(3, years - 2)
    statistic = np.cumsum(logs - logs.mean())[before - 1] ** 2 * years / (before * (years - before))
    split = before[statistic.argmax()]
    shift = logs[split:].mean() - logs[:split].mean()
    if statistic.max() <= _CRITICAL * logs.var(ddof=1) or abs(shift) < np.log(_LEAST_SHIFT):
        return None
    return Break(int(reference.index[split]), float(np.exp(shift)), own_mm, reference.to_numpy() * own_mm.mean())


def _in_brazil(lon: float, lat: float) -> bool:
    return -74.1 < lon < -28.8 and -33.8 < lat < 5.3


def position_doubt(station: Station, network: Sequence[Station]) -> str | None:
    if not station.located:
        return tr("It has no position.")
    others = [other for other in network if other.located and other is not station]
    nearest_km = _distances_km(station, others).min(initial=np.inf)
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
