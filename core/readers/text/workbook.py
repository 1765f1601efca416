"""An Excel workbook's sheets as text, so that every reader takes them."""

from __future__ import annotations

import csv
import datetime
import io
import warnings
from typing import IO

from ...base.errors import ClimabrError
from ...base.i18n import tr


def _cell(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")  # sums of days drift
    if isinstance(value, float):
        return f"{value:.8f}"  # so many decimals cannot be taken for thousands
    return "" if value is None else str(value).replace("\n", " ")


def sheets(file: IO[bytes]) -> dict[str, bytes]:
    """Each sheet that holds something, by title, with tabs between its cells."""
    try:
        import openpyxl
    except ImportError:
        raise ClimabrError(tr("reading it needs the openpyxl library. Save it as CSV instead.")) from None
    found = {}
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            for sheet in openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # some programs state them wrongly, which would cut rows off
                text = io.StringIO()
                csv.writer(text, delimiter="\t").writerows(map(_cell, row) for row in sheet.iter_rows(values_only=True))
                if text.getvalue().strip():
                    found[sheet.title] = text.getvalue().encode()
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise ClimabrError(tr("the workbook is damaged. Open it, and save it again.")) from error
    return found
