"""Workbooks through GDAL, which every QGIS has."""

from __future__ import annotations

import re
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from osgeo import gdal, ogr

from ...core.readers.text.workbook import OTHER_READER, Sheets
from .ogr_errors import closing_dataset, raising_ogr_errors

_NUMBER = re.compile(r"-?\d+\.\d+(e[+-]?\d+)?", re.IGNORECASE)


@contextmanager
def workbooks_by_gdal() -> Iterator[None]:
    token = OTHER_READER.set(_sheets)
    try:
        yield
    finally:
        OTHER_READER.reset(token)


def _sheets(data: bytes, suffix: str) -> Sheets:
    driver, path = suffix[1:].upper(), f"/vsimem/{uuid.uuid4().hex}{suffix}"
    with raising_ogr_errors(), ExitStack() as stack:
        if driver == "XLS":  # its library reads only real files
            path = str(Path(stack.enter_context(tempfile.TemporaryDirectory())) / f"workbook{suffix}")
            Path(path).write_bytes(data)
        else:
            gdal.FileFromMemBuffer(path, data)
            stack.callback(gdal.Unlink, path)
        for option, value in {f"OGR_{driver}_HEADERS": "DISABLE", f"OGR_{driver}_FIELD_TYPES": "STRING"}.items():
            stack.callback(gdal.SetThreadLocalConfigOption, option, gdal.GetThreadLocalConfigOption(option))
            gdal.SetThreadLocalConfigOption(option, value)
        file = stack.enter_context(closing_dataset(ogr.GetDriverByName(driver).Open(path)))
        found = [(layer.GetName(), [list(map(_cell, row.items().values())) for row in layer]) for layer in file]
    yield from found


def _cell(text: str | None) -> object:
    """GDAL gives numbers as text with a point, and dates with slashes."""
    if text and _NUMBER.fullmatch(text):
        return float(text)
    return text and re.sub(r"^(\d{4})/(\d\d)/(\d\d)", r"\1-\2-\3", text)
