"""Tables on disk, through which one job feeds the next."""

from __future__ import annotations

import sqlite3
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any

from ..base.feedback import Feedback
from ..storage.filler import TableFiller, create_statement
from ..storage.sql import name_list, quoted
from ..storage.station_table import StationTable
from ..storage.stored_table import StoredTable
from ..tables.columns import Schema
from ..tables.point_rows import NOWHERE, PointRow, RowReader
from .ports import Crs, Geometry
from .source import Source


class StoredSource(Source):
    """Its shapes are not read, but columns of longitude and latitude are. `cleanup` closes what it opens."""

    def __init__(self, stored: StoredTable, cleanup: ExitStack, feedback: Feedback) -> None:
        self.stored, self.name, self.feedback, self._cleanup = stored, stored.name, feedback, cleanup

    @property
    def titles(self) -> list[str]:
        return self.stored.titles

    def values(self, titles: Sequence[str]) -> list[Sequence[Any]]:
        with closing(sqlite3.connect(self.stored.path)) as database:
            return database.execute(f"SELECT {name_list(titles)} FROM {quoted(self.stored.table)}").fetchall()  # nosec B608

    def long_table(self, columns: Mapping[str, str]) -> StationTable:
        return self._cleanup.enter_context(closing(StationTable(self.stored, columns, self.feedback)))

    def read(self, id_column: str | None) -> list[PointRow]:
        reader = RowReader(self.titles, id_column)
        rows = ((cells, reader.typed_point(cells)) for cells in self.values(self.titles))
        return [reader.row(cells, point, point or NOWHERE) for cells, point in rows]


class Scratch:
    """An output without shapes, which can then be read until `cleanup` ends."""

    def __init__(self, name: str, cleanup: ExitStack, feedback: Feedback) -> None:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        self._stored, self._cleanup, self._feedback = StoredTable(folder / "climabr", name), cleanup, feedback

    def __call__(
        self, schema: Schema, crs: Crs = None, geometry: Geometry = Geometry.POINT, long: bool = False
    ) -> TableFiller:
        path, name = self._stored.path, self._stored.table
        with closing(sqlite3.connect(path)) as database:
            database.execute(create_statement(name, schema))
        self.sink = self._cleanup.enter_context(closing(TableFiller(path, name, schema, self._feedback)))
        return self.sink

    def finished(self) -> StoredSource:
        self.sink.finish()
        return StoredSource(self._stored, self._cleanup, self._feedback)
