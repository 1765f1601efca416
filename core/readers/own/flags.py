"""The marks beside a user's rain, as flags."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...base.arrays import ByteArray
from ...base.i18n import listed, tr
from ...tables import titles
from ...tables.record import Flag, flags_from_names
from ...tables.titles import find_column
from ..text.table import TextTable

_LETTERS = {"A": Flag.ACCUMULATED, "AC": Flag.ACCUMULATED, "E": Flag.ESTIMATED, "D": Flag.DOUBTFUL, "?": Flag.DOUBTFUL}
_ANA_STATUS = {"1": Flag.NONE, "2": Flag.ESTIMATED, "3": Flag.DOUBTFUL, "4": Flag.ACCUMULATED}
_NO_DOUBT = frozenset({"", "0", "NA", "NAN", "NULL", "NONE", "-", "OK", "FALSE", "NÃO", "NAO"})
_MOST_MARKS = 40  # a column with more is a quantity
_RARE = 0.25  # a letter on more of the rows may as well mean "approved"
_OF_MARKS = re.compile(r"flag|status|qual|^qc|^consist|^acumulad[oa]$")
_OF_OTHERS = re.compile(r"temp|tm[aie]|umid|humid|vento|wind|cota|nivel|vazao|flow|evap|press|rad|^[ms]flag")


def flags_in(table: TextTable, rain: int | None) -> ByteArray:
    """Each row's flag, from every column that is titled as one or holds a few notes."""
    flags, is_of_ana = np.zeros(len(table.cells), np.uint8), table.column(titles.LEVEL) is not None
    for column, key in enumerate(table.keys):
        is_anothers = _OF_OTHERS.search(key) or (table.keys.count(key) > 1 and column - 1 != rain)
        is_titled = bool(_OF_MARKS.search(key))
        if column != rain and not is_anothers and (is_titled or np.mean(table.cells[:500, column] != "") < _RARE):
            own = _flags(table, table.texts(column), table.titles[column], is_of_ana, is_titled)
            flags = np.maximum(flags, own)
    return flags


def day_flags(table: TextTable, days: Sequence[int]) -> ByteArray:
    """Rows × 31, where each of the `days` may have a column of marks."""
    marks, is_of_ana = np.full((len(table.cells), len(days)), "", object), False
    for day, key in enumerate((table.keys[column] for column in days), start=1):
        words = ("flag", "status", "qc")
        names = [name for word in words for name in (key + word, word + key, f"{word}{day}", f"{word}{day:02}")]
        if (column := find_column(table.keys, names)) is not None:
            marks[:, day - 1], is_of_ana = table.texts(column), table.keys[column] == f"chuva{day:02}status"
    return _flags(table, marks.ravel(), "flag", is_of_ana, True).reshape(marks.shape)


def _flags(table: TextTable, cells: np.ndarray, title: str, is_of_ana: bool, is_titled: bool) -> ByteArray:
    """The log names the marks that were not understood, if the column is titled as one of marks."""
    flags, (codes, marks), unknown = flags_from_names(cells), pd.factorize(cells), []
    for code, mark in enumerate(marks if len(marks) <= _MOST_MARKS or not is_titled else ()):
        says_so = bool(re.search(r"(?i)\bac+umul", mark))
        if mark.upper() in _NO_DOUBT or not (is_titled or says_so or mark.upper() in _LETTERS):
            continue
        if flags[(rows := codes == code).argmax()]:
            continue
        if is_of_ana and mark in _ANA_STATUS:
            flags[rows] = _ANA_STATUS[mark]
        elif rows.mean() < _RARE and (flag := Flag.ACCUMULATED if says_so else _LETTERS.get(mark.upper())):
            flags[rows] = flag
            table.warn(tr('"{mark}" in "{title}" was read as {flag}.', mark=mark, title=title, flag=flag.name.lower()))
        else:
            unknown.append(f"{mark} ({rows.sum()})")
    if unknown:
        table.warn(
            tr(
                'these marks in "{title}" were not understood, and their rows were kept as sound: {marks}. If one '
                'marks the rain of several days, write "accumulated" for it.',
                title=title,
                marks=listed(unknown),
            )
        )
    return flags
