"""What the cells of a user's rain column mean: their unit, their blanks, their flags, a running total."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...base.arrays import BoolArray, ByteArray, FloatArray
from ...base.errors import ClimabrError
from ...base.i18n import listed, tr
from ...base.settings import Blank, Unit
from ...tables import titles
from ...tables.record import Flag, flags_from_names
from ...tables.titles import find_column
from ..text.table import TextTable

UNIT_MM = {Unit.MM: 1.0, Unit.TENTHS: 0.1, Unit.INCHES: 25.4}
_DASHES = ("-", "--", "---", "–", "—")
_LETTERS = {"A": Flag.ACCUMULATED, "AC": Flag.ACCUMULATED, "E": Flag.ESTIMATED, "D": Flag.DOUBTFUL, "?": Flag.DOUBTFUL}
_ANA_STATUS = {"2": Flag.ESTIMATED, "3": Flag.DOUBTFUL, "4": Flag.ACCUMULATED}
_NO_DOUBT = frozenset({"", "NA", "NAN", "NULL", "NONE", "-", "OK"})
_RARE = 0.25  # a letter on more of the rows may as well mean "approved"


def in_mm(table: TextTable, values: FloatArray, title: str = "", own_mm: float | None = None) -> FloatArray:
    """By the user's unit, or else the file's `own_mm`, or else the title's."""
    mm = UNIT_MM.get(table.conventions.unit) or own_mm or titles.unit_in(title)[1]
    if mm and mm != 1 and table.conventions.unit == Unit.DETECT:
        table.feedback.info(f"{table.name}: " + tr("each unit of its rain was read as {mm:g} mm.", mm=mm))
    return (values * mm).round(6) if mm else values


def rain_in(table: TextTable, columns: int | list[int], years: np.ndarray, own_mm: float | None = None) -> FloatArray:
    """The mm in a column or in several. Where blanks are dry, a year that has nothing else stays missing."""
    values = in_mm(table, table.numbers(columns), table.titles[columns] if isinstance(columns, int) else "", own_mm)
    if table.conventions.blank == Blank.DRY:
        cells = np.char.strip(table.cells[:, columns].astype(str))
        values[np.isin(cells, _DASHES)] = 0
        has_values = np.isin(years, years[~np.isnan(values.reshape(len(years), -1)).all(axis=1)])
        values[((cells == "").T & has_values).T] = 0
    return values


def flags_in(table: TextTable) -> ByteArray:
    """Each row's flag. The log names the marks that were not understood."""
    if (column := find_column(table.keys, titles.FLAG)) is None:
        return np.zeros(len(table.cells), np.uint8)
    flags, (codes, marks) = flags_from_names(table.texts(column)), pd.factorize(table.texts(column))
    unknown, is_of_ana = [], table.column(titles.LEVEL) is not None
    for code, mark in enumerate(marks):
        rows, upper = codes == code, mark.upper()
        if flags[rows.argmax()] or upper in _NO_DOUBT or (is_of_ana and mark in "01"):
            continue
        flag = _ANA_STATUS.get(mark) if is_of_ana else _LETTERS.get(upper) if rows.mean() < _RARE else None
        if flag is None:
            unknown.append(f"{mark} ({rows.sum()})")
        else:
            flags[rows] = flag
            if not is_of_ana:
                table.warn(
                    tr(
                        '"{mark}" in "{title}" was read as {flag}.',
                        mark=mark,
                        title=table.titles[column],
                        flag=flag.name.lower(),
                    )
                )
    if unknown:
        table.warn(
            tr(
                'these marks in "{title}" were not understood, and their rows were kept as sound: {marks}. If one '
                'marks the rain of several days, write "accumulated" for it.',
                title=table.titles[column],
                marks=listed(unknown),
            )
        )
    return flags


def increments(totals: FloatArray) -> tuple[FloatArray, BoolArray]:
    """The rain of each row of a running total, which starts again where it falls; and the rows that follow a gap."""
    known = np.flatnonzero(~np.isnan(totals))
    rain, after_gap = np.full(len(totals), np.nan), np.zeros(len(totals), bool)
    rises = np.diff(totals[known])
    rain[known[1:]] = np.where(rises < 0, totals[known[1:]], rises).round(6)
    rain[known[:1][totals[known[:1]] == 0]] = 0
    after_gap[known[1:]] = (np.diff(known) > 1) & (rain[known[1:]] > 0)
    return rain, after_gap


def refuse_running_total(rain_mm: FloatArray, title: str) -> None:
    """Rain eases as often as it grows. A running total grows, stays level, and drops only to start again."""
    before, after = (known := rain_mm[~np.isnan(rain_mm)])[:-1], known[1:]
    rises, falls = ((before > 0) & (after > before)).sum(), ((after > before / 4) & (after < before)).sum()
    level = ((after == before) & (after > 2 * known[known > 0].min(initial=np.inf))).sum()
    if rises >= 3 and falls <= rises / 8 and level >= max(6, rises / 2):
        raise ClimabrError(
            tr(
                '"{title}" is a running total, not the rain of each row. Tick "Running total" (CUMULATIVE).',
                title=title,
            )
        )
