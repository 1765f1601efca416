"""Whether a file is open, which on Windows forbids moving or deleting it."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path


def is_held(path: Path) -> bool:
    """Whether it is open: on Windows in any program, and elsewhere in this one."""
    if not path.is_file():
        return False
    if os.name == "nt":
        try:
            path.rename(path)
        except PermissionError:
            return True
        return False
    state = path.stat()
    with suppress(OSError):
        for descriptor in list(Path("/dev/fd").iterdir()):
            with suppress(OSError):  # it has been closed since
                if os.path.samestat(os.fstat(int(descriptor.name)), state):
                    return True
    return False
