"""Times of day, and moments, as people and programs write them."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from .arrays import DateArray, FloatArray, ObjectArray
from .dates import parse_dates
from .settings import DateOrder

_CLOCK = re.compile(r"(\d{1,2})[:h]?(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])m?)?\s*(?:utc|z)?", re.ASCII)
_AFTER_DATE = re.compile(r"(?:(?<=\d)t|\s+)(\d{1,2}(?::\d\d|h).*)$", re.ASCII)
_ZONE = re.compile(
    r"(.*\d(?::\d\d|\d{3})(?:\.\d+)?) ?(?:z|utc|(?<=:\d\d)(?!\+00$)([+-])(\d\d):?(\d\d)?)", re.ASCII | re.IGNORECASE
)
_SPREADSHEET_MIDNIGHT = ("1900-01-01 00:00:00", "1 day, 0:00:00")  # a typed 24:00


def _clock_minutes(text: str) -> float:
    if text in _SPREADSHEET_MIDNIGHT:
        return 1440
    if re.fullmatch(r"\d{1,2}h?", text, re.ASCII):
        text += "00"
    if not (match := _CLOCK.fullmatch(text)):
        return np.nan
    hours, minutes, seconds = (int(part or 0) for part in match.groups()[:3])
    if match[4]:
        hours = hours % 12 + 12 * (match[4] == "p")
    total = hours * 60 + minutes + seconds / 60
    return total if minutes < 60 and seconds < 60 and total <= 1440 else np.nan


def parse_clocks(cells: np.ndarray) -> FloatArray:
    """Minutes since midnight, from 07:15, 07:15:20, 0715 UTC or 7. NaN where a cell is none of these."""
    codes, distinct = pd.factorize(cells)
    texts = [re.sub(r"^(\d+)[.,]0+$", r"\1", str(cell).strip().lower()) for cell in distinct]
    if any(text.isdigit() and len(text) > 2 for text in texts):  # beside 130, 10 is ten past midnight
        texts = [text.zfill(4) if text.isdigit() else text for text in texts]
    return np.array([*map(_clock_minutes, texts), np.nan])[codes]


def without_zones(cells: ObjectArray) -> tuple[ObjectArray, FloatArray | None]:
    """The cells without their Z, UTC or -03:00, and each one's minutes ahead of UTC; None if they have no zone."""
    if not any(map(_ZONE.fullmatch, cells[:50])):
        return cells, None
    matches = [_ZONE.fullmatch(cell) for cell in cells]
    ahead = [np.nan if not m else int(m[2] + "1") * (60 * int(m[3]) + int(m[4] or 0)) if m[2] else 0 for m in matches]
    return np.array([m[1] if m else cell for m, cell in zip(matches, cells)], dtype=object), np.array(ahead, float)


def minutes_since_1970(dates: np.ndarray, clock_minutes: FloatArray) -> FloatArray:
    return np.where(np.isnat(dates), np.nan, dates.astype(np.int64) * 1440.0 + clock_minutes)


def parse_moments(
    cells: np.ndarray, warn: Callable[[str], None], order: DateOrder = DateOrder.DETECT, agency: bool = False
) -> FloatArray:
    """Minutes since 1970, from a date and a time in one cell."""
    return minutes_since_1970(*split_moments(cells, warn, order, agency))


def split_moments(
    cells: np.ndarray, warn: Callable[[str], None], order: DateOrder, agency: bool = False
) -> tuple[DateArray, FloatArray]:
    """Each cell's date and its minutes since midnight. A date alone is its midnight, as in spreadsheets."""
    # Newer GDALs end our own local times in "+00" when they write a CSV. No other zone mark is passed over.
    if len(cells) and cells[0].endswith("+00"):
        cells = np.array([re.sub(r"^(\d{4}/\d\d/\d\d [\d:]+)\+00$", r"\1", text) for text in cells], dtype=object)
    text = np.array(cells, dtype="U32")
    characters = text.view(np.uint32).reshape(len(text), -1)
    if (characters[:, [4, 13]] == [ord("-"), ord(":")]).all():  # the fast way, for 2001-12-31 07:15
        dates, clocks = text.astype("U10"), np.ascontiguousarray(characters[:, 11:]).view("U21").ravel()
    else:
        dates = cells
        clocks = np.array([match[1] if (match := _AFTER_DATE.search(str(cell).lower())) else "0" for cell in cells])
    return parse_dates(dates, warn, order, agency=agency), parse_clocks(clocks.astype(object))
