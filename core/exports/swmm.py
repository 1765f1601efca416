"""SWMM's user-prepared rain file: the depth of each wet step, stamped with its start."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ..records.intervals import Intervals


def one_step(intervals: Intervals) -> int:
    """A SWMM gauge has a single step, so a record whose step changes takes its longest."""
    return int(intervals.wet.minutes.max(initial=1))


def swmm_lines(name: str, intervals: Intervals, step: int) -> Iterator[str]:
    wet = intervals.wet
    starts = np.union1d(wet.start // step, (wet.end - 1) // step) * step
    if len(starts):
        depths = wet.fallen_mm(starts + step) - wet.fallen_mm(starts)
        for time, rain_mm in zip(starts.astype("datetime64[m]").astype(str), depths):
            yield f"{name} {re.sub('[-T:]', ' ', time)} {rain_mm:.4f}"
