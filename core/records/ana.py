"""Daily rain from HidroWeb, the archive of Brazil's water agency, ANA. A row is a month."""

from __future__ import annotations

import numpy as np

from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import listed, tr
from ..stations import Station
from .month_rows import readings_of_months
from .numbers import cell_number
from .readings import CONSISTED, RAW, Readings
from .record import Flag
from .sources import Source
from .text_table import find_header, read_table

_DAYS = [f"chuva{day:02}" for day in range(1, 32)]
# Status 0 means blank, yet can carry real rain, so it raises no flag.
_STATUS_FLAGS = {2: Flag.ESTIMATED, 3: Flag.DOUBTFUL, 4: Flag.ACCUMULATED}


def _is_rain_header(keys: list[str]) -> bool:
    return "estacaocodigo" in keys and any(day in keys for day in _DAYS)


def _code(text: str) -> str:
    """The eight digits of a code that may have lost its leading zeros; empty if it is not a code."""
    try:
        number = cell_number(text)
    except ValueError:
        return ""
    return f"{number:08.0f}" if number.is_integer() and 0 < number < 1e8 else ""


def read(source: Source, feedback: Feedback) -> list[Readings] | None:
    table = read_table(source, _is_rain_header, feedback)
    if table is None:
        if find_header(source, lambda keys: "estacaocodigo" in keys and "nivelconsistencia" in keys):
            raise ClimabrError(tr("it is an ANA file of flow, level or climate, not of daily rain."))
        return None
    keys = table.keys
    if absent := [name for name in ("data", *_DAYS) if name not in keys]:
        raise ClimabrError(tr("it is an ANA rain file without the columns {columns}.", columns=listed(absent)))

    months = table.dates(keys.index("data"), monthly=True)
    table.leave_out(np.isnat(months), keys.index("data"))
    codes = np.array([_code(text) for text in table.texts(keys.index("estacaocodigo"))], dtype=object)
    table.leave_out((codes == "") & ~np.isnat(months), keys.index("estacaocodigo"))
    codes[np.isnat(months)] = ""

    rain_mm = table.numbers([keys.index(day) for day in _DAYS])
    flags = np.zeros(rain_mm.shape, np.uint8)
    if all(f"{day}status" in keys for day in _DAYS):
        status = table.numbers([keys.index(f"{day}status") for day in _DAYS])
        for code, flag in _STATUS_FLAGS.items():
            flags[status == code] = flag
    else:
        table.warn(tr("it has no status columns, so doubtful and accumulated values cannot be told apart."))
    levels = np.full(rain_mm.shape, RAW, np.uint8)
    if "nivelconsistencia" in keys:
        levels[table.numbers(keys.index("nivelconsistencia")) == CONSISTED] = CONSISTED

    return readings_of_months([Station(code) for code in codes], months, rain_mm, flags, levels)
