"""Which reader a file needs, from its content."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Union

from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..tables.readings import Readings
from .agencies import alerta_rio, ana, cemaden, funceme, inmet
from .own import months as own_months
from .own import plain, station_columns
from .text.sources import Source
from .timed_readings import TimedReadings

Found = Union[Readings, TimedReadings]

# Each returns None for a file that is not in its format.
READERS: tuple[Callable[[Source, Feedback], Sequence[Found] | None], ...] = (
    ana.read,
    funceme.read,
    alerta_rio.read,
    inmet.read_hourly,
    inmet.read_daily,
    cemaden.read,
    own_months.read_rows,
    own_months.read_columns,
    plain.read,
    station_columns.read,
)


def read_source(source: Source, feedback: Feedback) -> Sequence[Found]:
    for read in READERS:
        if (found := read(source, feedback)) is not None:
            return found
    raise ClimabrError(
        tr(
            "its format is unknown. Give a file from ANA, INMET, FUNCEME, CEMADEN or Alerta Rio, or a CSV with "
            "station, date and rain_mm."
        )
    )
