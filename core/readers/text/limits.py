"""How large a file or a zip may be. Sizes are checked before anything large is unpacked."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from ...base.errors import ClimabrError
from ...base.i18n import tr

MAX_FILE_MB = 500
MAX_ZIP_DEPTH = 5
MAX_ZIP_FILES = 50_000
MAX_ZIP_GB = 5
# Records shrink some tens of times, because their dates differ. Deflate can reach a thousand.
MAX_SHRINKING = 300
_SMALL_BYTES = 1_000_000

ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def is_zip(file: IO[bytes]) -> bool:
    start = file.read(4)
    file.seek(0)
    return start in (b"PK\x03\x04", b"PK\x05\x06")


def check_size(size: int) -> None:
    if size > MAX_FILE_MB * 1e6:
        raise ClimabrError(tr("it is larger than {limit} MB. Split it.", limit=MAX_FILE_MB))


def check_member(member: zipfile.ZipInfo) -> None:
    check_size(member.file_size)
    # Python unpacks the other methods without a bound on their size.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ClimabrError(tr("it is zipped by an unusual method. Unpack it first."))
    if member.file_size > max(_SMALL_BYTES, MAX_SHRINKING * member.compress_size):
        raise ClimabrError(
            tr(
                "it would unpack to over {limit} times its size, which records do not. If you trust it, unpack it "
                "first.",
                limit=MAX_SHRINKING,
            )
        )


def check_total(file: IO[bytes]) -> None:
    """Refuses a zip that holds too much, counting the zips inside it."""
    total = 0
    for count, size in enumerate(_sizes(file, depth=0), start=1):
        total += size
        if count > MAX_ZIP_FILES or total > MAX_ZIP_GB * 1e9:
            raise ClimabrError(
                tr("it holds more than {files} files or {size} GB. Split it.", files=MAX_ZIP_FILES, size=MAX_ZIP_GB)
            )
    file.seek(0)


def _sizes(file: IO[bytes], depth: int) -> Iterator[int]:
    """What each member unpacks to. A faulty one is passed over, and named when it is read."""
    try:
        archive = zipfile.ZipFile(file)
    except ZIP_FAULTS:
        return
    yield from (member.file_size for member in archive.infolist())
    for member in archive.infolist() if depth + 1 < MAX_ZIP_DEPTH else ():
        try:
            check_member(member)
            with archive.open(member) as inner:
                content = inner.read(member.file_size) if is_zip(inner) else b""
        except (ClimabrError, *ZIP_FAULTS):
            continue
        if content:
            yield from _sizes(io.BytesIO(content), depth + 1)
