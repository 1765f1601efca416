"""Which reader a file needs, from its content."""

from __future__ import annotations

from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import tr
from . import ana, funceme, plain
from .readings import Readings
from .sources import Source

# Each module's read(source, feedback) returns None for a file that is not in its format.
READERS = (ana, funceme, plain)


def read_source(source: Source, feedback: Feedback) -> list[Readings]:
    for reader in READERS:
        if (found := reader.read(source, feedback)) is not None:
            return found
    raise ClimabrError(
        tr("its format is unknown. Give an ANA daily rain file, or a CSV with station, date and rain_mm.")
    )
