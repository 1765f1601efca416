"""Whether a disk can hold what was asked for."""

from __future__ import annotations

import shutil
from pathlib import Path

from ..base.errors import ClimabrError
from ..base.i18n import tr

LEAST_CELL_BYTES = 4


def require_room(folder: Path, rows: float, columns: int) -> None:
    """Refuses at once a table that cannot fit. One that only just fails to is stopped when the disk fills."""
    needed, free = rows * columns * LEAST_CELL_BYTES, shutil.disk_usage(folder).free
    if needed > free:
        raise ClimabrError(
            tr(
                "{rows} rows need {needed:.1f} GB or more, and the disk has {free:.1f} GB free. Ask for fewer "
                "years, or save to another disk.",
                rows=round(rows),
                needed=needed / 1e9,
                free=free / 1e9,
            )
        )
