"""Latitudes and longitudes as people type them."""

from __future__ import annotations

import math
import re

from .numbers import cell_number

_PART = r"(\d+(?:[.,]\d+)?)"
_SIDES = re.compile("norte|north|sul|south|leste|east|oeste|west", re.IGNORECASE)
_SEXAGESIMAL = re.compile(
    rf"([nsewol]?)\s*([+-]?)\s*{_PART}(?:[\s°º˚:d]+{_PART}(?:[\s'’′´`:m]+{_PART})?)?[\s°º˚'’′´`\"”″]*([nsewol]?)"
)


def initials(text: str) -> str:
    return _SIDES.sub(lambda side: side[0][0], text)


def degrees(text: str) -> float:
    """An angle typed as -22,48 or as 22°28'46"S. NaN if it is neither. O (oeste) is west; L (leste), east."""
    try:
        return cell_number(text)
    except ValueError:
        tidy = initials(re.sub("[−–—]", "-", text.strip()))
        # In 2d49m10s, "s" is not south; in 2d49m10S, it is.
        seconds_mark = "s" if "m" in tidy else "S"
        match = _SEXAGESIMAL.fullmatch(re.sub(rf"([mM]\s*[\d.,]+){seconds_mark}", r'\1"', tidy).lower())
    if not match:
        return math.nan
    before, sign, *parts, after = match.groups()
    whole, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts)
    if minutes >= 60 or seconds > 60:
        return math.nan
    angle = whole + minutes / 60 + seconds / 3600
    return -angle if sign == "-" or (before or after) in ("s", "w", "o") else angle


def degrees_under(title: str, text: str) -> float:
    """The same in a column, whose title may give the side, as in "Lat (S)"."""
    if initials(text).strip().lower().endswith(("n", "e", "l")):  # the cell's own side wins
        return degrees(text)
    return -abs(degrees(text)) if re.search(r"[\s(\[°º_]([swo]|sul|oeste)[)\]]?$", title.lower()) else degrees(text)


def typed_point(longitude: tuple[str, str], latitude: tuple[str, str]) -> tuple[float, float] | None:
    """From each one's column title and cell. None unless both are angles that a place can have."""
    lon, lat = degrees_under(*longitude), degrees_under(*latitude)
    return (lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else None
