"""One station's rows of an interval table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.times import parse_moments
from .intervals import Intervals
from .table_days import Columns, DailyTable, numbers_of


def intervals_of(table: DailyTable, station: str, feedback: Feedback) -> Intervals:
    """Rows may come in any order, but must not overlap."""
    return in_order(station, list(read_steps(table, station, feedback)))


def read_steps(table: DailyTable, station: str, feedback: Feedback) -> Iterator[Columns]:
    """Each chunk's `start`, `minutes` and `rain_mm`, as numbers."""
    done = 0
    for chunk in table.chunks(station):
        times, minutes = chunk["time"], numbers_of(chunk, "minutes")
        if times.dtype.kind == "M":
            start = np.rint(times.astype("datetime64[s]").astype(np.int64) / 60)
        else:
            start = np.rint(parse_moments(times, lambda message: feedback.warn(f"{station}: {message}")))
        if (bad := np.isnan(start) | ~((minutes >= 1) & (minutes < 6e9) & (minutes == np.rint(minutes)))).any():
            raise ClimabrError(
                tr(
                    'its row {row} needs a valid "time", and a whole number of "minutes" above 0.',
                    row=done + int(bad.argmax()) + 1,
                )
            )
        done += len(start)
        yield {"start": start, "minutes": minutes, "rain_mm": numbers_of(chunk, "rain_mm")}


def in_order(station: str, chunks: Sequence[Columns]) -> Intervals:
    start, minutes, rain_mm = (np.concatenate([chunk[name] for chunk in chunks]) for name in chunks[0])
    order = np.argsort(start, kind="stable")
    intervals = Intervals(station, start[order].astype(np.int64), minutes[order].astype(np.int64), rain_mm[order])
    for rows, message in (
        (intervals.start[1:] < intervals.end[:-1], tr("its intervals overlap at {time}. Keep one row for each step.")),
        (intervals.rain_mm < 0, tr("its rain is negative at {time}. Correct it, or leave it empty.")),
    ):
        if rows.any():
            raise ClimabrError(message.format(time=intervals.start[rows.argmax()].astype("datetime64[m]")))
    intervals.check_span()
    return intervals
