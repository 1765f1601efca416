"""The rows of a point layer, whoever read it, as stations, parameters or sites."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..base.angles import typed_point
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import listed, tr
from ..base.numbers import cell_number, mark_among
from . import titles
from .parameters import Parameters
from .stations import Station, rows_with_own_id, station_id, warn_of_mistyped_positions
from .titles import column_key, find_column

Point = tuple[float, float]
NOWHERE = (math.nan, math.nan)


@dataclass(frozen=True)
class PointRow:
    station: Station
    point: Point | None  # in the layer's CRS
    values: dict[str, Any]  # by column name, in lower case
    mended: bool = False  # its polygon was invalid


class RowReader:
    """Finds the id, name, altitude and typed position among a layer's columns."""

    def __init__(self, column_titles: Sequence[str], id_column: str | None) -> None:
        self._names = [title.strip().lower() for title in column_titles]
        self._id = (id_column or "").strip().lower()
        keys = [column_key(name) if name != self._id else "" for name in self._names]
        self._name, self._altitude, self._lon, self._lat = (
            find_column(keys, names) for names in (titles.NAME, titles.ALTITUDE, titles.LONGITUDE, titles.LATITUDE)
        )

    def typed_point(self, cells: Sequence[Any]) -> Point | None:
        """The position in the longitude and latitude columns of a table without shapes."""
        if self._lon is None or self._lat is None:
            return None
        return typed_point(*((self._names[column], str(cells[column])) for column in (self._lon, self._lat)))

    def row(self, cells: Sequence[Any], point: Point | None, in_degrees: Point, mended: bool = False) -> PointRow:
        values = dict(zip(self._names, cells))
        station = Station(
            station_id(values.get(self._id)),
            None if self._name is None else station_id(cells[self._name]) or None,
            *(in_degrees if abs(in_degrees[0]) <= 180 and abs(in_degrees[1]) <= 90 else NOWHERE),
            math.nan if self._altitude is None else _altitude(cells[self._altitude], cells),
        )
        return PointRow(station, point, values, mended)


def _altitude(cell: object, row: Sequence[object]) -> float:
    try:
        return cell_number(cell, mark_among("altitude", row))
    except (ValueError, ClimabrError):
        return math.nan


def by_station(rows: Sequence[PointRow], layer: str, feedback: Feedback) -> dict[str, PointRow]:
    """The rows that have an id of their own, in order of id."""
    kept = rows_with_own_id([row.station.id for row in rows], layer, feedback)
    warn_of_mistyped_positions((rows[index].station for index in kept), feedback)
    if garbled := [rows[index].station.title for index in kept if "\ufffd" in rows[index].station.title]:
        feedback.warn(
            tr(
                "{layer} has lost its accents: {stations}. Set its encoding to windows-1252 in its properties.",
                layer=layer,
                stations=listed(garbled, 3),
            )
        )
    return {rows[index].station.id: rows[index] for index in kept}


def parameters_of(rows: Mapping[str, PointRow], feedback: Feedback) -> list[Parameters]:
    """A row that holds a mistake is skipped."""

    def read(station: str) -> Parameters:
        feedback.check()
        return Parameters.from_row(rows[station].station, rows[station].values)

    sites = list(usable(rows, read, feedback))
    if plain_ones := [site.station.id for site in sites if rows[site.station.id].values.get("wet_mm") is None]:
        feedback.info(
            tr(
                'The default of 0.2 mm stands in for "wet_mm" at {stations}.',
                stations=listed(plain_ones, 3),
            )
        )
    return sites


def _named(row: PointRow, station: str) -> PointRow:
    """Not by `replace`, which takes four times as long."""
    own = row.station
    return PointRow(Station(station, own.name, own.lon, own.lat, own.altitude), row.point, row.values, row.mended)


def as_sites(rows: Sequence[PointRow], has_ids: bool, layer: str, feedback: Feedback) -> list[PointRow]:
    """The rows that have a position, in order of id. Without ids, they are numbered in the layer's order."""
    if not has_ids:
        digits = len(str(len(rows)))
        rows = [_named(row, f"site_{number:0{digits}}") for number, row in enumerate(rows, start=1)]
    if mended := [row.station.id for row in rows if row.mended]:
        feedback.warn(tr("{layer}: invalid polygons were repaired: {sites}.", layer=layer, sites=listed(mended)))

    def placed(row: PointRow) -> PointRow:
        if row.point and not row.station.located:
            raise ClimabrError(tr("{layer} lies outside its own CRS. Set the right one.", layer=layer))
        if not row.station.located:
            raise ClimabrError(tr("it has no position. Give it a point, in a layer that has its CRS."))
        return row

    return list(usable(by_station(rows, layer, feedback).values(), placed, feedback, lambda row: row.station.id))
