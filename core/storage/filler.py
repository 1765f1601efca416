"""Filling a GeoPackage's table through SQLite, which is far faster than a feature at a time."""

from __future__ import annotations

import itertools
import sqlite3
import struct
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..base.calendar import LAST_DATED_YEAR, Calendar, year_of
from ..base.feedback import Feedback
from ..tables.columns.common import Kind, Schema
from .disk import require_room
from .sql import name_list, quoted

_MAX_VARIABLES = 32_766 if sqlite3.sqlite_version_info >= (3, 32) else 999  # in a statement
_BATCH_VARIABLES = 999
_UNINDEXED_ROWS = 1_000_000
_DATES = ("date", "year", "month", "day")
_BOUND_AS_THEY_ARE = {type(None), str, int, float}
_CHUNK_ROWS = 50_000
_CLOCK = np.array([f"T{minute // 60:02}:{minute % 60:02}:00.000" for minute in range(1440)], dtype=object)
GEOMETRY = "geom"
_SQL_TYPES = {Kind.TEXT: "TEXT", Kind.INTEGER: "MEDIUMINT", Kind.REAL: "REAL", Kind.DATE: "DATE", Kind.TIME: "DATETIME"}


class TableFiller:
    """Adds rows to an empty table, in a file that is thrown away unless it is finished."""

    def __init__(self, path: Path, name: str, schema: Schema, feedback: Feedback, has_shapes: bool = False) -> None:
        self.path, self.name, self.schema, self.rows = path, name, schema, 0
        self.folders = {path.parent}
        self._feedback, self._names = feedback, tuple(column.name for column in schema)
        self._has_shapes, self.srs_id = has_shapes, 0
        self._insert_row = _insert_statement(name, self._names + (GEOMETRY,) * has_shapes, 0, 1)
        self._connection = sqlite3.connect(path)
        self._connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
        self._first_station: object = None

    def require_room(self, rows: float) -> None:
        """Refuses at once a table of so many more rows, if a disk that it must pass through cannot hold it."""
        for folder in self.folders:
            require_room(folder, rows, len(self.schema))

    def write(self, columns: Mapping[str, object], points: Sequence[tuple[float, float] | None] | None = None) -> None:
        """Adds rows from arrays. A value that is not an array goes in every row."""
        names = [name for name in self._names if name in columns]
        if points is not None and self._has_shapes:
            columns = {**columns, GEOMETRY: np.array(list(map(self._blob, points)), dtype=object)}
            names.append(GEOMETRY)
        arrays = {name: values for name in names if isinstance(values := columns[name], np.ndarray)}
        constants = {name: _cell(columns[name]) for name in names if name not in arrays}
        self._index_unless_alone(constants.get("station"))
        if 366 * len(names) <= _MAX_VARIABLES and (calendar := _whole_years(arrays)):
            self._insert_years(calendar, constants, {name: arrays[name] for name in arrays if name not in _DATES})
            return
        for start in range(0, len(next(iter(arrays.values()))), _CHUNK_ROWS):
            self._feedback.check()
            self._insert(
                constants,
                {name: _cells(array[start : start + _CHUNK_ROWS]) for name, array in arrays.items()},
            )

    def write_row(self, row: Mapping[str, object], geometry: tuple[float, float] | bytes | None = None) -> None:
        self.add_row(row, self._blob(geometry))

    def _blob(self, geometry: tuple[float, float] | bytes | None) -> bytes | None:
        if geometry is None:
            return None
        shape = geometry if isinstance(geometry, bytes) else struct.pack("<BIdd", 1, 1, *geometry)
        # The GeoPackage header: version 0, little-endian, no envelope.
        return b"GP\0\1" + struct.pack("<i", self.srs_id) + shape

    def add_row(self, row: Mapping[str, object], shape: bytes | None = None) -> None:
        cells = list(map(row.get, self._names))
        if not set(map(type, cells)) <= _BOUND_AS_THEY_ARE:
            cells = list(map(_cell, cells))
        self._connection.execute(self._insert_row, [*cells, shape] if self._has_shapes else cells)
        self.rows += 1

    def _insert(self, constants: Mapping[str, object], columns: Mapping[str, Sequence[object]]) -> None:
        width = len(columns)
        count = len(next(iter(columns.values())))
        flat: list[object] = [None] * (count * width)
        for offset, cells in enumerate(columns.values()):
            flat[offset::width] = cells
        names, shared = (*constants, *columns), list(constants.values())
        batch = max(1, (_BATCH_VARIABLES - len(shared)) // width) * width
        whole = len(flat) - len(flat) % batch
        for start, end, size in ((0, whole, batch), (whole, len(flat), width)):
            if end > start:
                statement = _insert_statement(self.name, names, len(shared), size // width)
                self._connection.executemany(
                    statement, (shared + flat[at : at + size] for at in range(start, end, size))
                )
        self.rows += count

    def _insert_years(
        self, calendar: Calendar, constants: Mapping[str, object], arrays: Mapping[str, np.ndarray]
    ) -> None:
        """A statement for each year, which has the months and days written in it."""
        cells, edges = np.column_stack(list(arrays.values())), calendar.year_edges.tolist()
        for year, start, end in zip(calendar.year_numbers.tolist(), edges, edges[1:]):
            self._feedback.check()
            statement = _year_statement(self.name, tuple(constants), tuple(arrays), end - start == 366)
            prefix = f"{year:04}" if year <= LAST_DATED_YEAR else None
            self._connection.execute(statement, [prefix, year, *constants.values(), *cells[start:end].ravel().tolist()])
        self.rows += len(cells)

    def _index_unless_alone(self, station: object) -> None:
        """Rows come by station, so keeping the index costs less than sorting for it afterwards.

        A long table of one station does without.
        """
        self._first_station = self._first_station or station
        if not self._has_shapes and "station" in self._names and (station is None or station != self._first_station):
            self._connection.execute(index_statement(self.name))

    def finish(self) -> None:
        if self.rows < _UNINDEXED_ROWS:
            self._index_unless_alone(None)
        self._connection.commit()
        self.close()

    def close(self) -> None:
        self._connection.close()


def create_statement(table: str, schema: Schema) -> str:
    """Of a table without shapes."""
    fields = ", ".join(f"{quoted(column.name)} {_SQL_TYPES[column.kind]}" for column in schema)
    return f"CREATE TABLE {quoted(table)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {fields})"


def index_statement(table: str) -> str:
    return f"CREATE INDEX IF NOT EXISTS {quoted(table + '_by_station')} ON {quoted(table)} (station)"


@lru_cache(maxsize=32)
def _insert_statement(table: str, names: tuple[str, ...], constants: int, rows: int) -> str:
    """An INSERT of many rows, in which the first few columns share one bound value each."""
    row = ", ".join([*(f"?{number + 1}" for number in range(constants)), *"?" * (len(names) - constants)])
    return f"INSERT INTO {quoted(table)} ({name_list(names)}) VALUES {', '.join([f'({row})'] * rows)}"  # nosec B608


def _whole_years(arrays: Mapping[str, np.ndarray]) -> Calendar | None:
    """The calendar of a block that has each day of it once, in order, and otherwise only real numbers."""
    others = [cells for name, cells in arrays.items() if name not in _DATES]
    if not (
        arrays.keys() > set(_DATES) and len(dates := arrays["date"]) and all(cells.dtype == float for cells in others)
    ):
        return None
    if np.isnat(ends := dates[[0, -1]]).any():
        return None
    calendar = Calendar.spanning(ends)
    same = len(dates) == calendar.days and all(
        np.array_equal(arrays[name], own) for name, own in calendar.date_columns().items()
    )
    return calendar if same else None


@lru_cache(maxsize=8)
def _year_statement(table: str, constants: tuple[str, ...], names: tuple[str, ...], leap: bool) -> str:
    """It takes the year as text and as a number, the constants, and then the other cells, day by day."""
    rest = ", ".join([*(f"?{number + 3}" for number in range(len(constants))), *"?" * len(names)])
    rows = ", ".join(f"(?1 || '{day}', ?2, {int(day[1:3])}, {int(day[4:])}, {rest})" for day in _days_of_year(leap))
    return f"INSERT INTO {quoted(table)} ({name_list([*_DATES, *constants, *names])}) VALUES {rows}"  # nosec B608


def _cell(value: object) -> object:
    """SQLite stores NaN as NULL, but takes no NumPy scalar."""
    if isinstance(value, np.datetime64):
        return str(value) if year_of(value) <= LAST_DATED_YEAR else None
    return value.item() if isinstance(value, np.generic) else value


def _cells(array: np.ndarray) -> list[object]:
    if array.dtype.kind != "M":
        return array.tolist()
    if (undated := np.isnat(array)).any():
        dated = iter(_cells(array[~undated]) if not undated.all() else ())
        return [None if missing else next(dated) for missing in undated]
    first, last = year_of(array.min()), year_of(array.max())
    texts = np.array(list(itertools.chain.from_iterable(map(_dates_of_year, range(first, last + 1)))), dtype=object)
    days = array.astype("datetime64[D]")
    texts = texts[(days - Calendar(first, 1).first_date).astype(np.intp)]
    return (texts if array.dtype == days.dtype else texts + _CLOCK[(array - days).astype(np.intp)]).tolist()


@lru_cache(maxsize=256)
def _dates_of_year(year: int) -> list[str | None]:
    days = _days_of_year(Calendar(year, 1).days == 366)
    if year > LAST_DATED_YEAR:
        return [None] * len(days)
    prefix = f"{year:04}"
    return [prefix + day for day in days]


@lru_cache(maxsize=2)
def _days_of_year(leap: bool) -> list[str]:
    return [str(date)[4:] for date in Calendar(2000 if leap else 2001, 1).dates]
