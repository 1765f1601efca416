"""What a reader finds for a recording gauge, and how overlapping readings merge."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum

import numpy as np
import pandas as pd

from ..base.arrays import BoolArray, FloatArray, IntArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.settings import ImportSettings
from ..tables.intervals import Intervals
from ..tables.stations import Station

# More than the world's wettest minute, hour and day: 50·√minutes mm.
_ENVELOPE_MM = 50
_STEADY_GAPS = 12  # so many equal gaps in a row show a step


class Clock(Enum):
    """What a file's stamps mean."""

    LOCAL_END = "the end of the step, in local standard time"
    UTC_END = "the end of the step, in UTC"
    AS_CHOSEN = "the start or the end, as the user says"
    UTC_AS_CHOSEN = "the same, in UTC"

    @property
    def as_chosen(self) -> bool:
        return self in (Clock.AS_CHOSEN, Clock.UTC_AS_CHOSEN)


@dataclass(frozen=True)
class TimedReadings:
    """One station's steps in one file, in any order and perhaps repeated."""

    station: Station
    stamps: IntArray  # minutes since 1970
    minutes: IntArray
    rain_mm: FloatArray
    clock: Clock
    weather: Mapping[str, FloatArray] = field(default_factory=dict)  # of each step, if they are hours

    def starts(self, settings: ImportSettings) -> IntArray:
        at_start = self.clock.as_chosen and not settings.stamps_at_end
        offset = round(60 * settings.utc_offset_h) if self.clock in (Clock.UTC_END, Clock.UTC_AS_CHOSEN) else 0
        return self.stamps + offset - (0 if at_start else self.minutes)


def _usual_step(every_gap: IntArray) -> int:
    """The commonest number of minutes between stamps or, where most rows are absent, the grid that all lie on."""
    gaps, counts = np.unique(every_gap, return_counts=True)
    if not len(gaps):
        raise ClimabrError(tr('its step cannot be told from so few rows. Add a "minutes" column.'))
    grid = np.gcd.reduce(gaps)
    return int(grid if 2 * counts.max() < counts.sum() and grid > 1 and grid in gaps else gaps[counts.argmax()])


def step_lengths(stamps: IntArray) -> tuple[IntArray, BoolArray]:
    """Each stamp's step in a record whose step may change, and whether it lies between two different steps."""
    distinct, index = np.unique(stamps, return_inverse=True)
    gaps = np.diff(distinct)
    runs = np.diff(np.flatnonzero(np.diff(gaps, prepend=-1)), append=len(gaps))
    steady = np.where(np.repeat(runs >= _STEADY_GAPS, runs), gaps, np.nan)
    if len(np.unique(steady[~np.isnan(steady)])) < 2:
        return np.full(len(stamps), _usual_step(gaps)), np.zeros(len(stamps), bool)
    before = pd.Series(np.append(np.nan, steady)).ffill().bfill().to_numpy(np.int64)
    after = pd.Series(np.append(steady, np.nan)).bfill().ffill().to_numpy(np.int64)
    return np.minimum(before, after)[index], (before != after)[index]


def merge_steps(parts: Sequence[TimedReadings], settings: ImportSettings, feedback: Feedback) -> Intervals:
    """Its intervals. A step repeated with one value counts once; steps that disagree or overlap are missing."""
    station = parts[0].station.id
    start = np.concatenate([part.starts(settings) for part in parts])
    minutes, rain_mm = (np.concatenate([getattr(part, name) for part in parts]) for name in ("minutes", "rain_mm"))
    absurd = (rain_mm < 0) | (rain_mm > np.minimum(_ENVELOPE_MM * np.sqrt(minutes), settings.max_mm))
    if absurd.any():
        feedback.warn(
            tr(
                "{station}: {count} steps are negative or impossibly large and were left missing, such as {value:g} "
                "mm at {time}.",
                station=station,
                count=int(absurd.sum()),
                value=rain_mm[absurd][0],
                time=start[absurd][0].astype("datetime64[m]"),
            )
        )
    rows = np.flatnonzero(~absurd & ~np.isnan(rain_mm))
    if not len(rows):
        raise ClimabrError(tr("it has no rain value."))
    rows = rows[np.lexsort((rain_mm[rows], minutes[rows], start[rows]))]
    rows = rows[
        np.append(True, (np.diff(start[rows]) != 0) | (np.diff(minutes[rows]) != 0) | (np.diff(rain_mm[rows]) != 0))
    ]
    start, end, rain_mm = start[rows], (start + minutes)[rows], rain_mm[rows]

    # Rows that overlap form one stretch, which is dry if all of them are.
    first = np.flatnonzero(np.append(True, start[1:] >= np.maximum.accumulate(end)[:-1]))
    start, end, rain_mm = start[first], np.maximum.reduceat(end, first), np.maximum.reduceat(rain_mm, first)
    disputed = (np.diff(first, append=len(rows)) > 1) & (rain_mm > 0)
    if disputed.any():
        feedback.warn(
            tr(
                "{station}: {count} steps overlap with different rain and were left missing, the first at {time}.",
                station=station,
                count=int(disputed.sum()),
                time=start[disputed][0].astype("datetime64[m]"),
            )
        )
    intervals = Intervals(station, start, end - start, np.where(disputed, np.nan, rain_mm))
    intervals.check_span()
    return intervals.compressed()
