"""Plain SQLite access. Values are always bound, and names are always quoted here."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...core.feedback import Feedback


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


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
