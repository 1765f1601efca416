"""Stations and their ids."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import listed, tr


@dataclass(frozen=True)
class Station:
    """A gauge or a site. `lon` and `lat` are degrees and `altitude` metres; NaN is unknown."""

    id: str
    name: str | None = None
    lon: float = math.nan
    lat: float = math.nan
    altitude: float = math.nan

    @property
    def located(self) -> bool:
        return math.isfinite(self.lon) and math.isfinite(self.lat)

    @property
    def point(self) -> tuple[float, float] | None:
        return (self.lon, self.lat) if self.located else None

    @property
    def title(self) -> str:
        return f"{self.id} {self.name}" if self.name and self.name != self.id else self.id

    def columns(self) -> dict[str, object]:
        return {"station": self.id, "name": self.name, "altitude": self.altitude}


def station_id(value: object) -> str:
    """A cell as an id. It is empty where the cell is."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return re.sub("^'(?=[=+@-])", "", str(value).strip())  # a CSV's guard against formulas


def without_zeros(station: str) -> str:
    return station.lstrip("0") if station.isdigit() else station


def match_ids(wanted: Iterable[str], known: Iterable[str]) -> dict[str, str]:
    """The id in `known` for each of `wanted` that has one.

    Spreadsheets drop the leading zeros of ANA codes, so an id without an exact match takes the one id that
    differs from it by those alone, unless another station owns that id.
    """
    wanted_ids, known_ids = set(wanted), set(known)
    matches = {station: station for station in wanted_ids & known_ids}
    spare: dict[str, list[str]] = {}
    for station in known_ids - wanted_ids:
        spare.setdefault(without_zeros(station), []).append(station)
    claims = Counter(map(without_zeros, wanted_ids - known_ids))
    for station in wanted_ids - known_ids:
        candidates = spare.get(without_zeros(station), [])
        if len(candidates) == claims[without_zeros(station)] == 1:
            matches[station] = candidates[0]
    return matches


def rows_with_own_id(ids: Sequence[str], layer: str, feedback: Feedback) -> list[int]:
    """The rows whose id is theirs alone, in order of id. The others are skipped with a warning."""
    counts = Counter(ids)
    problems = []
    if counts.pop("", 0):
        blank = [row + 1 for row, station in enumerate(ids) if not station]
        problems.append(
            tr(
                "{layer}: rows {rows} were skipped: they have no id.",
                layer=layer,
                rows=listed(blank),
            )
        )
    if repeated := sorted(station for station, count in counts.items() if count > 1):
        problems.append(
            tr(
                "{stations} was skipped: the id is repeated in {layer}. Give each row its own id.",
                stations=listed(repeated),
                layer=layer,
            )
        )
    rows = sorted((row for row, station in enumerate(ids) if counts[station] == 1), key=ids.__getitem__)
    if not rows:
        raise ClimabrError("\n".join([tr("{layer} has no usable row.", layer=layer), *problems]))
    for problem in problems:
        feedback.warn(problem)
    return rows


def _in_brazil(lon: float, lat: float) -> bool:
    """Roughly. North of the equator, it ends at the coast of Amapá."""
    return -74.1 < lon < (-28.8 if lat <= 0 else -49.5) and -33.8 < lat < 5.3


def typing_doubt(station: Station) -> str | None:
    """The slip that would have put a Brazilian station where this one is."""
    lon, lat = station.lon, station.lat
    if _in_brazil(lon, lat):
        return None
    if _in_brazil(lat, lon):
        return tr("Its latitude and longitude look swapped.")
    if _in_brazil(-abs(lon), -abs(lat)) or _in_brazil(-abs(lat), -abs(lon)):
        return tr("If it is in Brazil, its position lacks a minus sign.")
    return None


def warn_of_mistyped_positions(stations: Iterable[Station], feedback: Feedback) -> None:
    doubts: dict[str, list[Station]] = {}
    for station in stations:
        if doubt := typing_doubt(station):
            doubts.setdefault(doubt, []).append(station)
    for doubt, (first, *others) in doubts.items():
        place = tr(
            "{station} lies outside Brazil, at latitude {lat:.2f} and longitude {lon:.2f}.",
            station=first.id,
            lat=first.lat,
            lon=first.lon,
        )
        rest = tr("The same goes for: {stations}.", stations=listed([other.id for other in others])) if others else ""
        feedback.warn(f"{place} {doubt} {rest}".rstrip())
