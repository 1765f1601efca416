"""Changing several files so that all change, or none."""

from __future__ import annotations

import os
import shutil
import sqlite3
import uuid
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path

from ..base.errors import ClimabrError
from ..base.i18n import tr
from .open_files import is_held

JOURNALS = ("-wal", "-journal")


class Changes:
    """Makes changes, and undoes them all if its block fails. What they replace waits in a folder beside it."""

    def __init__(self) -> None:
        self._undoing: list[Callable[[], object]] = []
        self._keeps: dict[Path, Path] = {}

    def __enter__(self) -> Changes:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        failure = None
        for undo in reversed(self._undoing if error else []):
            try:
                undo()
            except (OSError, sqlite3.Error) as cause:
                failure = cause
        if failure:
            raise ClimabrError(
                tr(
                    "Saving failed ({cause}), and the earlier files could not be put back. They are in {folders}.",
                    cause=error,
                    folders=", ".join(map(str, self._keeps.values())),
                )
            )
        for folder in self._keeps.values():
            shutil.rmtree(folder, ignore_errors=True)

    def _kept(self, target: Path) -> Path:
        if target.parent not in self._keeps:
            folder = target.parent / f"climabr-earlier-{uuid.uuid4().hex[:8]}"
            folder.mkdir()
            self._keeps[target.parent] = folder
        return self._keeps[target.parent] / target.name

    def remove(self, target: Path) -> None:
        if target.exists():
            kept = target.replace(self._kept(target))
            self._undoing.append(partial(kept.replace, target))

    def put(self, new: Path, target: Path) -> None:
        """Moves a file into its place. One that is open there gets the new bytes instead."""
        if is_held(target):
            kept = Path(shutil.copyfile(target, self._kept(target)))
            self._undoing.append(partial(_rewrite, kept, target))
            _rewrite(new, target)
        else:
            self.remove(target)
            self._undoing.append(partial(target.unlink, missing_ok=True))
            try:
                new.replace(target)
            except PermissionError:
                if not is_held(new):
                    raise
                shutil.copyfile(new, target)  # a virus scanner is reading it

    def edit(self, database: Path, transaction: Callable[[], None], is_last: bool) -> None:
        """Runs one transaction on a database. Unless nothing can fail after it, a copy is kept to undo it with."""
        if not is_last:
            copy_database(database, self._kept(database))
        transaction()
        if not is_last:
            self._undoing.append(partial(copy_database, self._kept(database), database))


def is_database_in_use(path: Path) -> bool:
    """Then its content is replaced through SQLite: the old journal would corrupt a new file."""
    if path.suffix.lower() != ".gpkg" or not path.is_file():
        return False
    return any(Path(f"{path}{journal}").exists() for journal in JOURNALS) or is_held(path)


def _rewrite(new: Path, target: Path) -> None:
    with new.open("rb") as source, target.open("r+b") as file:
        shutil.copyfileobj(source, file)
        file.truncate()
        os.fsync(file.fileno())


def copy_database(new: Path, target: Path) -> None:
    """Replaces the content of a database, which may be in use, in one transaction."""

    def refuse_if_locked(status: int, remaining: int, total: int) -> None:
        if status in (5, 6):  # SQLITE_BUSY and SQLITE_LOCKED, which `backup` would wait on for ever
            raise sqlite3.OperationalError(tr("it is locked"))

    with closing(sqlite3.connect(new)) as source, closing(sqlite3.connect(target, timeout=2)) as database:
        source.backup(database, progress=refuse_if_locked)
