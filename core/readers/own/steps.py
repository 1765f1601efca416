"""The rows of a user's sub-daily table as steps."""

from __future__ import annotations

import numpy as np

from ...base.arrays import ByteArray, FloatArray, IntArray
from ...base.i18n import listed, tr
from ...tables.record import Flag
from ...tables.stations import Station
from ..text.table import TextTable
from ..timed_readings import Clock, TimedReadings, step_lengths

_LEAST_TIPS, _LARGEST_TIP_MM = 10, 1.0
_LONGEST_DRY_DAYS = 60  # between two tips


def clock_for(in_utc: bool, at_end: bool) -> Clock:
    if at_end:
        return Clock.UTC_END if in_utc else Clock.LOCAL_END
    return Clock.UTC_AS_CHOSEN if in_utc else Clock.AS_CHOSEN


def without_flagged(table: TextTable, rain_mm: FloatArray, flags: ByteArray) -> FloatArray:
    if flags.any():
        table.warn(
            tr(
                "steps have no flags: {lost} accumulated or implausible ones were left missing, and {kept} estimated "
                "or doubtful ones were kept.",
                lost=int((flags >= Flag.ACCUMULATED).sum()),
                kept=int(((flags > 0) & (flags < Flag.ACCUMULATED)).sum()),
            )
        )
    return np.where(flags >= Flag.ACCUMULATED, np.nan, rain_mm)


def timed_readings(
    table: TextTable,
    station: Station,
    stamps: FloatArray,
    minutes: FloatArray | None,
    rain_mm: FloatArray,
    clock: Clock,
) -> TimedReadings:
    """`stamps` rise, and are in minutes, with their seconds as a fraction."""
    if minutes is None and _are_tips(stamps, rain_mm):
        return _tips(table, station, stamps[rain_mm > 0], rain_mm[rain_mm > 0], clock)
    if minutes is None and len(gaps := np.diff(np.unique(stamps))) and np.median(gaps) < 0.75:  # steps of seconds
        stamps, first = np.unique(stamps, return_index=True)
        whole = np.floor(stamps + 1e-6) if clock.as_chosen else np.ceil(stamps - 1e-6)
        stamps, minute = np.unique(whole, return_inverse=True)
        rain_mm = np.bincount(minute, rain_mm[first]).round(6).astype(float)
    moments = np.rint(stamps).astype(np.int64)
    steps = _steps(table, station.id, moments, rain_mm) if minutes is None else np.rint(minutes).astype(np.int64)
    return TimedReadings(station, moments, steps, rain_mm, clock)


def _are_tips(stamps: FloatArray, rain_mm: FloatArray) -> bool:
    """A row for each tip of a bucket: all have one small depth, and they lie on no grid, not even the dry rows'."""
    wet, seconds = rain_mm > 0, np.rint((stamps - stamps[:1]) * 60).astype(np.int64)
    if wet.sum() < _LEAST_TIPS or (tip_mm := rain_mm[wet].min()) > _LARGEST_TIP_MM:
        return False
    if np.mean(rain_mm[wet] == tip_mm) < 0.9:
        return False
    if wet.mean() < 0.9:
        waits, counts = np.unique(np.diff(seconds[~wet]), return_counts=True)
        step = max(int(waits[counts.argmax()]), 1) if len(waits) else 1
        nearest = seconds[~wet][np.maximum(np.searchsorted(seconds[~wet], seconds[wet]) - 1, 0)]
        late = (seconds[wet] - nearest) % step
        if np.mean(np.minimum(late, step - late) <= step / 10) > 0.5:
            return False
    gaps = np.diff(seconds[wet])
    return bool(np.gcd.reduce(gaps) <= 60 and (gaps != 60).any())


def _tips(table: TextTable, station: Station, stamps: FloatArray, rain_mm: FloatArray, clock: Clock) -> TimedReadings:
    table.warn(
        tr(
            "each row was read as a tip of the bucket, and up to {days} days between two tips as dry. If the logger "
            "was ever off, that time is wrongly dry.",
            days=_LONGEST_DRY_DAYS,
        )
    )
    wet, minute = np.unique(np.floor(stamps + 1e-6).astype(np.int64), return_inverse=True)
    between = np.diff(wet) - 1
    dry = (between > 0) & (between <= _LONGEST_DRY_DAYS * 1440)
    ends, minutes = np.append(wet + 1, wet[1:][dry]), np.append(np.ones(len(wet), np.int64), between[dry])
    depths = np.append(np.bincount(minute, rain_mm).round(6), np.zeros(dry.sum()))
    return TimedReadings(station, ends, minutes, depths, clock_for(clock in (Clock.UTC_END, Clock.UTC_AS_CHOSEN), True))


def _steps(table: TextTable, station: str, moments: IntArray, rain_mm: FloatArray) -> IntArray:
    """Each row's minutes. Rain at a change of step becomes missing, since its length is unknown."""
    steps, unsure = step_lengths(moments)
    if unsure.any():
        rain_mm[unsure & (rain_mm > 0)] = np.nan
        table.warn(
            tr(
                "{station} changes its step ({steps} minutes), first at {time}. Each stretch keeps its own.",
                station=station,
                steps=listed([str(step) for step in np.unique(steps)]),
                time=moments[unsure].min().astype("datetime64[m]"),
            )
        )
    return steps
