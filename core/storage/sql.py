"""Plain SQLite access. Values are bound, and names are quoted here."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from ..base.feedback import Feedback


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(text: str) -> str:
    """For GDAL, which binds no values."""
    return "'" + text.replace("'", "''") + "'"


def name_list(names: Iterable[str]) -> str:
    return ", ".join(map(quoted, names))


@contextmanager
def cancellable(connection: sqlite3.Connection, feedback: Feedback) -> Iterator[None]:
    """Lets Cancel interrupt a long statement."""
    connection.set_progress_handler(feedback.stopped, 500_000)
    try:
        yield
    except sqlite3.OperationalError:
        feedback.check()
        raise
    finally:
        connection.set_progress_handler(None, 0)


def layer_names(path: Path) -> list[str]:
    """The layers of a GeoPackage, rasters included; none if it is not one."""
    if not path.is_file():
        return []
    try:
        with closing(sqlite3.connect(path)) as database:
            names = [name for (name,) in database.execute("SELECT table_name FROM gpkg_contents")]
    except sqlite3.DatabaseError as error:
        if "locked" in str(error):  # it may hold anything, so it must not pass for empty
            raise
        return []
    return [name for name in names if name != "layer_styles"]
