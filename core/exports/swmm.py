"""SWMM's user-prepared rain file: the depth of each wet step, stamped with its start."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ..tables.intervals import Intervals


def one_step(intervals: Intervals) -> int:
    """A SWMM gauge has a single step, so a record whose step changes takes its longest."""
    return int(intervals.wet.minutes.max(initial=1))


def swmm_lines(name: str, intervals: Intervals, step: int, origin: int = 0) -> Iterator[str]:
    """One of the steps starts at `origin`."""
    wet = intervals.wet
    starts = origin + np.union1d((wet.start - origin) // step, (wet.end - 1 - origin) // step) * step
    if len(starts):
        depths = wet.fallen_mm(starts + step) - wet.fallen_mm(starts)
        for time, rain_mm in zip(starts.astype("datetime64[m]").astype(str), depths):
            yield _line(name, time, rain_mm)


def never_empty(name: str, first_minute: int, lines: Iterator[str]) -> Iterator[str]:
    """SWMM refuses a file without a line, so a station without rain gets one dry step."""
    yield next(lines, _line(name, str(np.datetime64(first_minute, "m")), 0))
    yield from lines


def _line(name: str, time: str, rain_mm: float) -> str:
    return f"{name} {re.sub('[-T:]', ' ', time)} {rain_mm:.4f}"
