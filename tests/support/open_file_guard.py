"""Makes Linux refuse, as Windows does, to move, replace or delete a file that this process has open."""

import errno
import os
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

_watches = []


def open_files():
    found = set()
    for link in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            found.add(link.readlink())
    return {
        path for path in found if path.is_file() and not path.name.startswith("scipy-")
    }  # it does so on Linux alone


def _audit(event, arguments):
    if not _watches or event not in ("os.rename", "os.remove"):
        return
    count = 2 if event == "os.rename" else 1
    for name, folder in zip(arguments[:count], arguments[count:]):
        path = (Path(f"/proc/self/fd/{folder}" if folder >= 0 else ".") / os.fsdecode(name)).resolve()
        if held := [file for file in open_files() if path == file or path in file.parents]:
            _watches[-1].extend(held)
            raise PermissionError(errno.EACCES, "the file is in use", str(path))


sys.addaudithook(_audit)


@contextmanager
def watching():
    """Gives the files that were refused so far."""
    _watches.append(refused := [])
    try:
        yield refused
    finally:
        _watches.pop()
