"""Files are made in a hidden folder beside their place, and moved there only when the run has succeeded."""

from __future__ import annotations

import errno
import os
import shutil
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from ..errors import ClimabrError
from ..i18n import tr

# Left from an earlier file, these would describe the new one wrongly.
_SIDECARS = {".shp": (".prj", ".qpj", ".qix", ".sbn", ".sbx"), ".tif": (".tif.aux.xml", ".tif.ovr")}


@contextmanager
def writing(target: object) -> Iterator[None]:
    """Turns a failure to write into an error that names the target."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise ClimabrError(
            tr(
                "{target} cannot be written: {cause}. Check that its folder exists and has room, and that no "
                "other program has the file open.",
                target=target,
                cause=getattr(error, "strerror", None) or error,
            )
        ) from None


def check_writable(path: Path) -> None:
    """Finds out before the work, not after it, that a file cannot be replaced."""
    if path.is_dir():
        raise IsADirectoryError(errno.EISDIR, tr("it is a folder"))
    if not path.exists():
        return
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, tr("it is read-only"))
    if path.suffix.lower() != ".gpkg":  # closing a database file would drop the locks that QGIS holds on it
        path.open("r+b").close()
        return
    with closing(sqlite3.connect(path, timeout=2)) as database:
        try:
            database.execute("BEGIN IMMEDIATE")
        except sqlite3.DatabaseError as error:
            if "locked" in str(error):  # any other fault is in content that will be replaced
                raise


class Stage:
    """The hidden folder for the files bound for `folder`."""

    def __init__(self, folder: Path) -> None:
        self._destination = folder
        # Not mkdtemp, whose files stay private to their owner on Windows.
        self.folder = folder / f".climabr-{uuid.uuid4().hex[:8]}"
        self.folder.mkdir()

    def publish(self) -> None:
        files = [file for file in sorted(self.folder.iterdir()) if file.is_file()]
        for file in files:
            check_writable(self._destination / file.name)
            with file.open("r+b") as opened:
                os.fsync(opened.fileno())
        for file in files:
            _replace(file, self._destination / file.name)
        for file in files:
            for suffix in _SIDECARS.get(file.suffix.lower(), ()):
                if file.with_suffix(suffix) not in files:
                    (self._destination / file.name).with_suffix(suffix).unlink(missing_ok=True)

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


@contextmanager
def staged(target: Path) -> Iterator[Path]:
    """Where to write one file for now. It takes its place if the block succeeds."""
    with writing(target):
        check_writable(target)
        stage = Stage(target.absolute().parent)
        try:
            yield stage.folder / target.name
            stage.publish()
        finally:
            stage.discard()


def _replace(new: Path, target: Path) -> None:
    if target.suffix.lower() != ".gpkg" or not target.exists():
        new.replace(target)
    elif any(Path(f"{target}{journal}").exists() for journal in ("-wal", "-journal")):
        _overwrite_database(new, target)  # the old journal would corrupt a new file
    else:
        try:
            new.replace(target)
        except PermissionError:  # on Windows, because QGIS has it open
            _overwrite_database(new, target)


def _overwrite_database(new: Path, target: Path) -> None:
    """Replaces the content of a database that is in use, in one transaction."""

    def refuse_if_locked(status: int, remaining: int, total: int) -> None:
        if status in (5, 6):  # SQLITE_BUSY and SQLITE_LOCKED, which `backup` would wait on for ever
            raise sqlite3.OperationalError(tr("it is locked"))

    with closing(sqlite3.connect(new)) as source, closing(sqlite3.connect(target, timeout=2)) as database:
        source.backup(database, progress=refuse_if_locked)
