"""Tables with a row for each month and a column for each day."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import ByteArray, DateArray, FloatArray
from ..base.calendar import days_after
from ..tables.readings import Readings, rows_by_station
from ..tables.stations import Station


def readings_of_months(
    stations: Sequence[Station], months: DateArray, rain_mm: FloatArray, flags: ByteArray, levels: ByteArray
) -> list[Readings]:
    """Each station's days, from rows × 31 cells. Rows whose station has an empty id are left out."""
    month = months.astype("datetime64[M]")[:, None]
    dates = days_after(month.astype("datetime64[D]"), np.arange(31))
    exists = dates < (month + np.timedelta64(1, "M")).astype(
        "datetime64[D]"
    )  # agencies fill cells such as 30 February too
    found = []
    for _, rows in rows_by_station(np.array([station.id for station in stations], dtype=object)):
        row, day = np.nonzero(exists[rows])
        cells = rows[row], day
        found.append(Readings(stations[rows[0]], dates[cells], rain_mm[cells], flags[cells], levels[cells]))
    return found
