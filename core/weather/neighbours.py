"""Whether a table's stations share their weather, as its rain tells."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import DateArray, FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, Silent
from ..base.i18n import tr
from ..tables.geometry import lon_lat, positions_km
from ..tables.stations import Station
from ..tables.table_days import DailyTable, dates_of, numbers_of
from .series import WetDays

_PAIRS, _CHUNKS = 4, 2


def _rain(
    table: DailyTable, station: str, feedback: Feedback, numbers: Sequence[str] = ()
) -> Iterator[tuple[DateArray, FloatArray]]:
    for cells in table.chunks(station):
        for name in numbers:
            numbers_of(cells, name)
        yield dates_of(station, cells, feedback), numbers_of(cells, "rain_mm")


def wet_days_of(table: DailyTable, station: str, feedback: Feedback, numbers: Sequence[str] = ()) -> WetDays:
    """It refuses a station that has anything else in a column of `numbers`."""
    return WetDays(station, _rain(table, station, feedback, numbers))


def rain_is_shared(table: DailyTable, places: Mapping[str, Station], feedback: Feedback) -> bool:
    """Whether the nearest stations have rain on the same days, as records and correlated sites do. The log says."""
    ids = [station for station, place in places.items() if place.located]
    if len(ids) < 2:
        return False
    where_km = positions_km(*lon_lat([places[station] for station in ids]))
    km, rows = cKDTree(where_km).query(where_km, 2)
    pairs = dict.fromkeys(tuple(sorted(rows[row])) for row in np.argsort(km[:, 1], kind="stable"))

    def is_linked(pair: Sequence[int]) -> bool:
        feedback.check()
        try:
            one, other = (WetDays(ids[row], islice(_rain(table, ids[row], Silent()), _CHUNKS)) for row in pair)
        except ClimabrError:
            return False  # the station is refused in its turn
        return one.is_linked_to(other)

    shared = any(map(is_linked, islice(pairs, _PAIRS)))
    feedback.info(
        tr("Neighbours have rain on the same days, so they share their weather too.")
        if shared
        else tr("The stations' rain is not linked, so each has its own weather.")
    )
    return shared
