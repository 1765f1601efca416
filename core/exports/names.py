"""Names for stations that every file system and every old Fortran reader takes."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from .swat import KINDS, swat_name

_LONGEST = 30
# Windows' devices, and the index files of SWAT.
_RESERVED = {
    "con",
    "prn",
    "aux",
    "nul",
    "wgen_user",
    *KINDS,
    *(f"{port}{n}" for port in ("com", "lpt") for n in range(10)),
}


def file_stems(stations: Iterable[str]) -> dict[str, str]:
    """A stem for each id, unlike the others even where case is ignored. An id that is safe already is kept."""
    stems, taken = {}, set(_RESERVED)
    for station in sorted(stations, key=lambda station: (_plain(station) != station, station)):
        stem, copies = _plain(station), 1
        while taken & _files(stem):
            copies += 1
            stem = f"{_plain(station)}_{copies}"
        taken |= _files(stem)
        stems[station] = stem
    return stems


def _files(stem: str) -> set[str]:
    return {swat_name(stem, kind).lower() for kind in KINDS}


def _plain(station: str) -> str:
    letters = unicodedata.normalize("NFKD", station).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_-]", "_", letters)[:_LONGEST] or "station"
