"""Reading a long table one station at a time.

A GeoPackage table that is indexed, or has one station, is read in place through SQLite. Anything else is first copied
to a temporary database on disk, so memory follows one station whatever the order of the rows.
"""

from __future__ import annotations

import itertools
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Protocol

import numpy as np

from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..tables.headings import DATE_PARTS
from ..tables.stations import station_id
from .sql import cancellable, name_list, quoted

CHUNK_ROWS = 20_000
_PACKED = "packed date"


class RowSource(Protocol):
    """One that is not a GeoPackage also has `values(columns)`, which yields those columns of every row."""

    @property
    def name(self) -> str: ...

    @property
    def geopackage(self) -> tuple[str, str] | None:
        """The file and table, if they hold exactly the rows."""


class StationTable:
    """`columns` maps our names, `station` first, to the layer's."""

    def __init__(self, source: RowSource, columns: Mapping[str, str], feedback: Feedback) -> None:
        self.source, self.columns = source, dict(columns)
        self._feedback = feedback
        self._only: list[tuple[object]] = []
        self._connection = sqlite3.connect(source.geopackage[0] if source.geopackage else "")
        try:
            with cancellable(self._connection, feedback):
                self._table = self._prepare(source)
                self._stored_ids = self._find_stations(source.name)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._connection.close()

    @property
    def stations(self) -> list[str]:
        return sorted(self._stored_ids)

    @cached_property
    def rows(self) -> int:
        with cancellable(self._connection, self._feedback):
            return int(self._connection.execute(f"SELECT count(*) FROM {self._table}").fetchone()[0])  # nosec B608

    def read(self, station: str) -> dict[str, np.ndarray]:
        """The station's cells as stored, by our column names."""
        return joined(list(self.chunks(station)))

    def chunks(self, station: str) -> Iterator[dict[str, np.ndarray]]:
        """The same, some thousands of rows at a time."""
        return fetch(self._connection, self._table, self.columns, self._stored_ids[station], self._feedback)

    def _prepare(self, source: RowSource) -> str:
        """The name of a table that has the rows and an index on the station."""
        execute = self._connection.execute
        station = self.columns["station"]
        columns = list(dict.fromkeys(self.columns.values()))
        if source.geopackage:
            table = source.geopackage[1]
            indexed = (
                "SELECT 1 FROM pragma_index_list(?) AS list, pragma_index_info(list.name) AS info "
                "WHERE info.seqno = 0 AND info.name = ? AND NOT list.partial"
            )
            if execute(indexed, (table, station)).fetchone():
                return f"main.{quoted(table)}"
            found = execute(f"SELECT DISTINCT {quoted(station)} FROM main.{quoted(table)} LIMIT 2").fetchall()  # nosec B608
            if len(found) == 1:  # it needs no index
                self._only = found
                return f"main.{quoted(table)}"
            execute(f"CREATE TEMP TABLE copy AS SELECT {name_list(columns)} FROM main.{quoted(table)}")  # nosec B608
        else:
            execute(f"CREATE TEMP TABLE copy ({name_list(columns)})")
            rows = source.values(columns)  # type: ignore[attr-defined]
            insert = f"INSERT INTO temp.copy VALUES ({', '.join('?' * len(columns))})"  # nosec B608
            while chunk := list(itertools.islice(rows, CHUNK_ROWS)):
                self._feedback.check()
                self._connection.executemany(insert, chunk)
        execute(f"CREATE INDEX temp.copy_station ON copy ({quoted(station)})")
        self._connection.commit()
        return "temp.copy"

    def _find_stations(self, layer: str) -> dict[str, list[object]]:
        """Each id, with the cells that spell it."""
        found: dict[str, list[object]] = {}
        query = f"SELECT DISTINCT {quoted(self.columns['station'])} FROM {self._table}"  # nosec B608
        for (stored,) in self._only or self._connection.execute(query):
            found.setdefault(station_id(stored), []).append(stored)
        if found.pop("", None):
            self._feedback.warn(tr('{layer}: rows with an empty "station" were left out.', layer=layer))
        if not found:
            raise ClimabrError(tr("{layer} has no usable row.", layer=layer))
        return found


def fetch(
    connection: sqlite3.Connection, table: str, columns: Mapping[str, str], ids: Sequence[object], feedback: Feedback
) -> Iterator[dict[str, np.ndarray]]:
    wanted = {name: quoted(column) for name, column in columns.items() if name != "station"}
    declared = {} if table.startswith("temp.") else _declared_types(connection, table.removeprefix("main."))
    if all("INT" in declared.get(columns.get(part, ""), "") for part in DATE_PARTS):  # each cell costs: these are one
        year, month, day = map(wanted.pop, DATE_PARTS)
        possible = f"{month} BETWEEN 1 AND 12 AND {day} BETWEEN 1 AND 31"
        wanted[_PACKED] = f"CASE WHEN {possible} THEN {year} * 512 + {month} * 32 + {day} END"
    is_real = [name == _PACKED or declared.get(columns[name]) in ("REAL", "DOUBLE") for name in wanted]
    query = f"SELECT {', '.join(wanted.values())} FROM {table} WHERE {quoted(columns['station'])} = ?"  # nosec B608
    for stored in ids:
        cursor = connection.execute(query, (stored,))
        # As one flat list: thousands of live tuples would keep waking the garbage collector.
        while cells := list(itertools.chain.from_iterable(itertools.islice(cursor, CHUNK_ROWS))):
            feedback.check()
            chunk = {
                name: (_reals if is_real[at] else as_array)(cells[at :: len(wanted)]) for at, name in enumerate(wanted)
            }
            if (packed := chunk.pop(_PACKED, None)) is not None:
                years, months = np.floor(packed / 512), np.floor(packed / 32)
                chunk.update(year=years, month=months - 16 * years, day=packed - 32 * months)
            yield chunk


def _declared_types(connection: sqlite3.Connection, quoted_table: str) -> dict[str, str]:
    return {name: kind.upper() for _, name, kind, *_ in connection.execute(f"PRAGMA table_info({quoted_table})")}


def _reals(cells: Sequence[object]) -> np.ndarray:
    """SQLite has already made a number of whatever in a column of reals reads as one."""
    try:
        return np.array(cells, dtype=float)
    except ValueError:
        return as_array(cells)


def joined(chunks: Sequence[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    return {name: np.concatenate([chunk[name] for chunk in chunks]) for name in (chunks[0] if chunks else ())}


def as_array(cells: Sequence[object]) -> np.ndarray:
    """Numbers as floats, with NaN for NULL. Anything else stays as it is, for `core` to parse."""
    numeric = set(map(type, cells)) <= {int, float, type(None)}
    return np.array(cells, dtype=float if numeric else object)
