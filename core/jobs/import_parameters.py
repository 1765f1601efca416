"""Summary files of 2003, or CLIGEN's, to a parameter layer."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..base.feedback import Feedback
from ..readers.summary_file import read_summaries
from ..tables import columns
from ..tables.stations import Station
from .ports import DEGREES, Output


def run(files: Sequence[Path], listing: Sequence[Station], feedback: Feedback, *, output: Output) -> None:
    points = output(columns.PARAMETERS, DEGREES)
    for site in read_summaries(files, listing, feedback):
        points.write_row(site.to_row(), site.station.point)
