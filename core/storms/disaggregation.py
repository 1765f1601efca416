"""Cutting a series' storms into steps."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base.arrays import FloatArray
from ..base.calendar import LAST_DATED_YEAR
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import tr
from ..tables.intervals import DAY, Intervals, minute_of
from ..tables.record import DailyRecord
from ..tables.table_days import DailyTable
from .series import StormBlock, read_storm_days, storm_blocks, warn_of_default_storms


def check_step(step: int) -> None:
    if DAY % step:
        raise ClimabrError(
            tr("A step of {step} minutes does not divide a day. Use 5, 10, 15, 30 or 60, say.", step=step)
        )


def check_last_year(year: int) -> None:
    if year > LAST_DATED_YEAR:
        raise ClimabrError(
            tr(
                "An interval table must end by the year 9999, and this would end in {year}. Start earlier, or use "
                "fewer years.",
                year=year,
            )
        )


def disaggregate(station: str, block: StormBlock, step: int) -> Intervals:
    """The block's days in steps. Each day's steps add up to its rain, and a missing day is a missing row."""
    storms, begins = block.storms, block.start_minutes
    first = (begins // step).astype(np.int64)
    counts = np.clip(np.ceil((begins + storms.minutes) / step).astype(np.int64), first + 1, DAY // step) - first
    storm = np.repeat(np.arange(len(counts)), counts)
    minute = (first[storm] + np.arange(len(storm)) - np.repeat(np.cumsum(counts) - counts, counts)) * step
    rain_mm = storms.fallen_mm(minute + step - begins[storm], storm) - storms.fallen_mm(minute - begins[storm], storm)

    missing = np.flatnonzero(np.isnan(block.rain_mm))
    origin = int(minute_of(block.calendar.first_date))
    start = origin + np.append(storms.day[storm] * DAY + minute, missing * DAY).astype(np.int64)
    minutes = np.repeat([step, DAY], [len(storm), len(missing)])
    order = np.argsort(start, kind="stable")
    rows = Intervals(station, start[order], minutes[order], np.append(rain_mm, block.rain_mm[missing])[order])
    return rows.compressed(origin, origin + block.calendar.days * DAY, hole=0.0)


def disaggregated(table: DailyTable, step: int, seed: int, feedback: Feedback) -> Iterator[Intervals]:
    """Each station's days in steps, a block at a time."""
    warn_of_default_storms(table, feedback)

    def read(station: str) -> tuple[DailyRecord, dict[str, FloatArray]]:
        record, storms = read_storm_days(table, station, feedback)
        check_last_year(int(record.calendar.year_numbers[-1]))
        return record, storms

    for record, storms in usable(feedback.steps(table.stations), read, feedback):
        for block in storm_blocks(record, storms, seed, feedback):
            yield disaggregate(record.station, block, step)
