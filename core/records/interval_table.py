"""One station's rows of an interval table."""

from __future__ import annotations

import numpy as np

from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import tr
from .intervals import Intervals
from .table_days import DailyTable, numbers_of
from .times import parse_moments


def intervals_of(table: DailyTable, station: str, feedback: Feedback) -> Intervals:
    """Rows may come in any order, but must not overlap."""
    parts = [
        (
            np.rint(parse_moments(chunk["time"], lambda message: feedback.warn(f"{station}: {message}"))),
            numbers_of(chunk, "minutes"),
            numbers_of(chunk, "rain_mm"),
        )
        for chunk in table.chunks(station)
    ]
    start, minutes, rain_mm = map(np.concatenate, zip(*parts))
    if (bad := np.isnan(start) | ~((minutes >= 1) & (minutes < 6e9) & (minutes == np.rint(minutes)))).any():
        raise ClimabrError(
            tr(
                'its row {row} needs a valid "time", and a whole number of "minutes" above 0.',
                row=int(bad.argmax()) + 1,
            )
        )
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
