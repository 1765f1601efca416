"""A station's very long daily table, some thousands of years at a time."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

import numpy as np

from ..feedback import Feedback
from ..shelf import Shelf
from .daily_values import DailyValues
from .table_days import DailyTable, numbers_of

STRETCH_YEARS = 4000
# Each stretch is led by the end of the one before. The slowest possible reservoir, with a recession of 0.9999 a day,
# keeps 2 parts in 100,000 of what it held that long ago.
LEAD_YEARS = 300


def read_stretches(table: DailyTable, station: str, feedback: Feedback) -> Iterator[DailyValues]:
    """The stretches in order, whatever the order of the rows. Each one's `span` leaves out its lead."""
    if "year" not in table.columns or "flag" in table.columns:  # an observed table, which is short
        yield DailyValues.read(table, station, feedback)
        return
    with closing(Shelf()) as shelf:
        first_year, own = None, set()
        for chunk in table.chunks(station):
            numbers = {name: numbers_of(chunk, name) for name in chunk}
            years = np.nan_to_num(numbers["year"], nan=first_year or np.fmax.reduce(numbers["year"], initial=1))
            first_year = first_year or years.min()
            stretch, lead = ((years - first_year + ahead) // STRETCH_YEARS for ahead in (0, LEAD_YEARS))
            own.update(np.unique(stretch).tolist())
            for key in np.union1d(stretch, lead).tolist():
                shelf.put(key, {name: cells[(stretch == key) | (lead == key)] for name, cells in numbers.items()})
        for key in sorted(own):
            parts = shelf.take(key)
            columns = {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}
            days = DailyValues.of(station, columns, feedback)
            del columns
            lead_years = np.clip(first_year + key * STRETCH_YEARS - days.calendar.first_year, 0, days.calendar.years)
            start = max(int(days.calendar.year_edges[int(lead_years)]), days.span.start)
            yield replace(days, span=slice(start, days.span.stop))
