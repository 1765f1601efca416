"""A workbook's sheets as text, so that every reader takes them."""

from __future__ import annotations

import csv
import datetime
import importlib
import io
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import IO

from ...base.errors import ClimabrError
from ...base.i18n import tr

Sheets = Iterator[tuple[str, Iterable[Iterable[object]]]]
# A front's way to read a workbook's bytes, given its suffix, where openpyxl cannot.
OTHER_READER: ContextVar[Callable[[bytes, str], Sheets] | None] = ContextVar("other_reader", default=None)


def _cell(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")  # sums of days drift
    if isinstance(value, float):
        return f"{value:.8f}" if value % 1 else f"{value:.0f}"  # so many decimals cannot be taken for thousands
    return "" if value is None else str(value).replace("\n", " ")


def as_text(rows: Iterable[Iterable[object]]) -> bytes:
    """With tabs between the cells."""
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode(errors="replace")


def sheets(file: IO[bytes], suffix: str = ".xlsx") -> dict[str, bytes]:
    """Each sheet that holds something, by title."""
    if suffix == ".xlsx" and _has_openpyxl():
        found = _by_openpyxl(file)
    elif reader := OTHER_READER.get():
        file.seek(0)
        found = reader(file.read(), suffix)
    elif suffix == ".xlsx":
        raise ClimabrError(tr("reading it needs the openpyxl library. Save it as CSV instead."))
    else:
        raise ClimabrError(tr("{kind} is read in QGIS alone. Save it as .xlsx or CSV.", kind=suffix))
    try:
        texts = {title: as_text(rows) for title, rows in found}
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise ClimabrError(tr("the workbook is damaged. Open it, and save it again.")) from error
    return {title: text for title, text in texts.items() if text.strip()}


def _has_openpyxl() -> bool:
    try:
        importlib.import_module("openpyxl")
    except ImportError:
        return False
    return True


def _by_openpyxl(file: IO[bytes]) -> Sheets:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly, which would cut rows off
            yield sheet.title, sheet.iter_rows(values_only=True)
