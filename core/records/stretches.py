"""A station's very long daily table, some thousands of years at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing

import numpy as np

from ..feedback import Feedback
from ..storage.shelf import Shelf
from ..storage.station_table import joined
from .daily_values import DailyValues
from .table_days import DailyTable, numbers_of

STRETCH_YEARS = 4000


def read_stretches(table: DailyTable, station: str, feedback: Feedback) -> Iterator[DailyValues]:
    """The stretches in order, whatever the order of the rows."""
    if "year" not in table.columns or "flag" in table.columns:  # an observed table, which is short
        yield DailyValues.read(table, station, feedback)
        return
    with closing(Shelf()) as shelf:
        rows = 0
        for chunk in table.chunks(station):
            numbers = {name: numbers_of(chunk, name) for name in chunk}
            stretch = np.nan_to_num(numbers["year"]) // STRETCH_YEARS
            rows += len(stretch)
            for key in np.unique(stretch).tolist():
                shelf.put(key, {name: cells[stretch == key] for name, cells in numbers.items()})
        if rows <= 366 * STRETCH_YEARS:  # whole, so that it is screened as any record is
            yield DailyValues.of(station, joined([part for key in shelf.keys for part in shelf.take(key)]), feedback)
        for key in shelf.keys:
            yield DailyValues.of(station, joined(shelf.take(key)), feedback, is_long=True)
