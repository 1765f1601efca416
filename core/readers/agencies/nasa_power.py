"""The point and regional files of NASA POWER: a plain table under a preamble, which holds the position."""

from __future__ import annotations

import re
from dataclasses import replace

from ...base.angles import typed_point
from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import tr
from ...tables import titles
from ...tables.readings import Readings
from ...tables.stations import Station
from ..own import plain
from ..text.sources import Source
from ..text.table import has_column, read_table
from ..timed_readings import TimedReadings

_PLACE = re.compile(r"(?i)latitude\s+(-?[\d.]+)\s+longitude\s+(-?[\d.]+)")


def read(source: Source, feedback: Feedback) -> list[Readings | TimedReadings] | None:
    preamble, ends, _ = source.text[:20_000].partition("-END HEADER-")
    if not ends or not (
        table := read_table(source, lambda keys: "year" in keys and has_column(keys, ["doy", "dy"]), feedback)
    ):
        return None
    if not has_column(table.keys, titles.RAIN):
        raise ClimabrError(tr("it is a NASA POWER file without rain (PRECTOTCORR)."))
    is_daily_rate = "hr" in table.keys and re.search(r"PRECTOT.*mm/day", preamble)
    if "hr" in table.keys and re.search(r"\bUTC\b", preamble):
        table = replace(
            table, titles=["hour_utc" if key == "hr" else title for key, title in zip(table.keys, table.titles)]
        )
    found = plain.read_rows(table, source, unit_mm=1 / 24 if is_daily_rate else None)
    place = _PLACE.search(preamble)
    if (
        len({part.station.id for part in found}) > 1
        or not place
        or not (point := typed_point(("", place[2]), ("", place[1])))
    ):
        return found
    return [replace(part, station=Station(part.station.id, None, *point)) for part in found]
