"""What a reader finds for a station, and the rule that merges overlapping readings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..base.arrays import ByteArray, DateArray, FloatArray, IntArray, ObjectArray
from .record import DailyRecord
from .stations import Station

RAW, CONSISTED = 1, 2
_SAME_MM = 0.005


@dataclass(frozen=True)
class Readings:
    """One station's days in one file, in any order and perhaps repeated."""

    station: Station
    dates: DateArray
    values: FloatArray
    flags: ByteArray
    levels: ByteArray  # ANA's consistency level; RAW where a format has none
    quantity: str = "rain_mm"  # what the values are: rain, `evap_mm`, `flow_m3s` or weather

    @classmethod
    def raw(cls, station: Station, dates: DateArray, values: FloatArray, quantity: str = "rain_mm") -> Readings:
        """From a format without flags or levels."""
        return cls(station, dates, values, np.zeros(len(dates), np.uint8), np.full(len(dates), RAW, np.uint8), quantity)


def rows_by_station(ids: ObjectArray) -> Iterator[tuple[str, IntArray]]:
    """Each id that is not empty, with its rows."""
    codes, distinct = pd.factorize(ids)
    groups = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
    return ((station, rows) for station, rows in zip(distinct, groups) if station)


def merge(parts: Sequence[Readings]) -> tuple[DailyRecord, DateArray]:
    """One record from a station's readings, and the days on which they disagree.

    The highest consistency level wins, even on days that it leaves blank. Within that level a value wins over
    a blank, and a day with two different values is missing. The order of the files does not matter.
    """
    dates = np.concatenate([part.dates for part in parts])
    rain_mm = np.concatenate([part.values for part in parts])
    flags = np.concatenate([part.flags for part in parts])
    if (np.diff(dates).astype(np.int64) > 0).all():
        return DailyRecord.from_days(parts[0].station.id, dates, rain_mm, flags), dates[:0]
    standing = 2 * np.concatenate([part.levels for part in parts]) + ~np.isnan(rain_mm)
    # Sorted by day, then by standing and flag, the last reading of each day is the one to keep.
    order = np.argsort(dates.astype(np.int64) * 256 + standing * 8 + flags, kind="stable")
    dates, rain_mm, flags, standing = dates[order], rain_mm[order], flags[order], standing[order]
    last = np.flatnonzero(np.append(dates[1:] != dates[:-1], True))
    winner = np.repeat(last, np.diff(last, prepend=-1))
    disputed = np.unique(dates[(standing == standing[winner]) & (np.abs(rain_mm - rain_mm[winner]) > _SAME_MM)])
    record = DailyRecord.from_days(parts[0].station.id, dates[last], rain_mm[last], flags[last])
    record.rain_mm[record.index_of(disputed)] = np.nan
    return record, disputed
