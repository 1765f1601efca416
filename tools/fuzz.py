"""Fuzzes the file readers: only ClimabrError may escape. Needs atheris.

python tools/fuzz.py FOLDER_OF_SMALL_SAMPLES -max_total_time=300
"""

from __future__ import annotations

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["climabr"]):
    from climabr.core.base.errors import ClimabrError
    from climabr.core.base.feedback import Silent
    from climabr.core.base.settings import ImportSettings
    from climabr.core.exports.weather import Weather
    from climabr.core.readers.coordinates import read_positions
    from climabr.core.readers.importing import read_records
    from climabr.core.readers.summary_file import read_summaries
    from climabr.core.readers.text.sources import Source


def read(data: bytes) -> None:
    sample.write_bytes(data)
    for reader in (
        lambda: list(read_records([sample], ImportSettings(), Silent())),
        lambda: read_summaries([sample], [], Silent()),
        lambda: read_positions(sample, Silent()),
        lambda: Weather.read(Source("sample", data)),
    ):
        with suppress(ClimabrError):
            reader()


with tempfile.TemporaryDirectory() as folder:
    sample = Path(folder) / "sample.csv"
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
