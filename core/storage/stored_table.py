"""A table in an SQLite file."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from ..tables.headings import Headed


@dataclass(frozen=True)
class StoredTable(Headed):
    """A table of a GeoPackage."""

    path: Path
    table: str

    @property
    def name(self) -> str:  # type: ignore[override]
        return f"{self.path.name} ({self.table})"

    @property
    def geopackage(self) -> tuple[str, str]:
        return str(self.path), self.table

    @cached_property
    def titles(self) -> list[str]:
        with closing(sqlite3.connect(self.path)) as database:
            return [name for (name,) in database.execute("SELECT name FROM pragma_table_info(?)", (self.table,))]
