"""Writing a new GeoPackage table: OGR makes the schema, and SQLite fills it far faster than a feature sink."""

from __future__ import annotations

import itertools
import sqlite3
import struct
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np
from osgeo import ogr, osr
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ...core.calendar import Calendar, year_of
from ...core.columns import Kind, Schema
from ...core.disk import require_room
from ...core.feedback import Feedback
from .ogr_errors import raising_ogr_errors
from .sql import cancellable, name_list, quoted

_OGR_TYPES = {
    Kind.TEXT: ogr.OFTString,
    Kind.INTEGER: ogr.OFTInteger,
    Kind.REAL: ogr.OFTReal,
    Kind.DATE: ogr.OFTDate,
    Kind.TIME: ogr.OFTDateTime,
}
_MAX_VARIABLES = 999  # in a statement, in the oldest SQLite that QGIS ships
_BOUND_AS_THEY_ARE = {type(None), str, int, float}
_CHUNK_ROWS = 50_000
_CLOCK = np.array([f"T{minute // 60:02}:{minute % 60:02}:00.000" for minute in range(1440)], dtype=object)
GEOMETRY = "geom"
LAST_DATED_YEAR = 9999


class TableWriter:
    """One table in a new file of its own. It has geometry if it has a `crs`, which may be an unknown one."""

    def __init__(
        self,
        path: Path,
        name: str,
        schema: Schema,
        feedback: Feedback,
        crs: QgsCoordinateReferenceSystem | None = None,
        geometry_type: int = ogr.wkbPoint,
    ) -> None:
        self.path, self.name, self.schema, self.crs = path, name, schema, crs
        self.geometry_type, self.rows = geometry_type, 0
        self.folders = {path.parent}
        self._feedback, self._names = feedback, tuple(column.name for column in schema)
        self._insert_row = _insert_statement(name, self._names + (() if crs is None else (GEOMETRY,)), 0, 1)
        self._create(ogr.wkbNone if crs is None else geometry_type)
        self._connection = sqlite3.connect(path)
        # The file is thrown away unless it is finished, so it needs no journal.
        self._connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
        (self._srs_id,) = self._connection.execute("SELECT srs_id FROM gpkg_contents").fetchone()

    def _create(self, geometry_type: int) -> None:
        with raising_ogr_errors():
            reference = None
            if self.crs is not None and self.crs.isValid():
                reference = osr.SpatialReference()
                reference.ImportFromWkt(self.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
            file = ogr.GetDriverByName("GPKG").CreateDataSource(str(self.path), ["ADD_GPKG_OGR_CONTENTS=NO"])
            layer = file.CreateLayer(self.name, reference, geometry_type, ["SPATIAL_INDEX=NO"])
            for column in self.schema:
                layer.CreateField(ogr.FieldDefn(column.name, _OGR_TYPES[column.kind]))
            layer.SyncToDisk()
            del layer, file

    def require_room(self, rows: float) -> None:
        """Refuses at once a table of so many more rows, if a disk that it must pass through cannot hold it."""
        for folder in self.folders:
            require_room(folder, rows, len(self.schema))

    def write(self, columns: Mapping[str, object]) -> None:
        """Adds rows from arrays. A value that is not an array goes in every row."""
        names = [name for name in self._names if name in columns]
        arrays = {name: values for name in names if isinstance(values := columns[name], np.ndarray)}
        constants = {name: _cell(columns[name]) for name in names if name not in arrays}
        for start in range(0, len(next(iter(arrays.values()))), _CHUNK_ROWS):
            self._feedback.check()
            self._insert(
                constants,
                {name: _cells(array[start : start + _CHUNK_ROWS]) for name, array in arrays.items()},
            )

    def write_row(self, row: Mapping[str, object], geometry: tuple[float, float] | QgsGeometry | None = None) -> None:
        cells = list(map(row.get, self._names))
        if not set(map(type, cells)) <= _BOUND_AS_THEY_ARE:
            cells = list(map(_cell, cells))
        if self.crs is not None:
            cells.append(None if geometry is None else self._blob(geometry))
        self._connection.execute(self._insert_row, cells)
        self.rows += 1

    def _blob(self, geometry: tuple[float, float] | QgsGeometry) -> bytes:
        shape = struct.pack("<BIdd", 1, 1, *geometry) if isinstance(geometry, tuple) else bytes(geometry.asWkb())
        # The GeoPackage header: version 0, little-endian, no envelope.
        return b"GP\0\1" + struct.pack("<i", self._srs_id) + shape

    def _insert(self, constants: Mapping[str, object], columns: Mapping[str, Sequence[object]]) -> None:
        width = len(columns)
        count = len(next(iter(columns.values())))
        flat: list[object] = [None] * (count * width)
        for offset, cells in enumerate(columns.values()):
            flat[offset::width] = cells
        names, shared = (*constants, *columns), list(constants.values())
        batch = max(1, (_MAX_VARIABLES - len(shared)) // width) * width
        whole = len(flat) - len(flat) % batch
        for start, end, size in ((0, whole, batch), (whole, len(flat), width)):
            if end > start:
                statement = _insert_statement(self.name, names, len(shared), size // width)
                self._connection.executemany(
                    statement, (shared + flat[at : at + size] for at in range(start, end, size))
                )
        self.rows += count

    def finish(self) -> None:
        if self.crs is None:
            with cancellable(self._connection, self._feedback):
                self._connection.execute(index_statement(self.name))
        self._connection.commit()
        self.close()
        if self.crs is not None:
            with raising_ogr_errors():
                file = ogr.Open(str(self.path), update=1)
                literal = self.name.replace("'", "''")
                file.ReleaseResultSet(file.ExecuteSQL(f"SELECT CreateSpatialIndex('{literal}', '{GEOMETRY}')"))
                file.ExecuteSQL(f"RECOMPUTE EXTENT ON {self.name}")
                del file

    def close(self) -> None:
        self._connection.close()


def index_statement(table: str) -> str:
    return f"CREATE INDEX IF NOT EXISTS {quoted(table + '_by_station')} ON {quoted(table)} (station)"


@lru_cache(maxsize=32)
def _insert_statement(table: str, names: tuple[str, ...], constants: int, rows: int) -> str:
    """An INSERT of many rows, in which the first few columns share one bound value each."""
    row = ", ".join([*(f"?{number + 1}" for number in range(constants)), *"?" * (len(names) - constants)])
    return f"INSERT INTO {quoted(table)} ({name_list(names)}) VALUES {', '.join([f'({row})'] * rows)}"  # nosec B608


def _cell(value: object) -> object:
    """SQLite stores NaN as NULL, but takes no NumPy scalar."""
    if isinstance(value, np.datetime64):
        return str(value) if year_of(value) <= LAST_DATED_YEAR else None
    return value.item() if isinstance(value, np.generic) else value


def _cells(array: np.ndarray) -> list[object]:
    if array.dtype.kind != "M":
        return array.tolist()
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
