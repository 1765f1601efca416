"""The table in a text file, whatever its separator, title rows and blank rows."""

from __future__ import annotations

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..arrays import BoolArray, DateArray, FloatArray, IntArray, ObjectArray
from ..errors import ClimabrError
from ..feedback import Feedback
from ..i18n import tr
from ..settings import Conventions, DecimalMark
from ..stations import station_id
from .dates import parse_dates
from .numbers import decimal_mark, parse_numbers
from .sources import Source
from .times import parse_moments

SEPARATORS = (";", "\t", ",", "|", " ")
HEADER_LINES = 60
CHUNK_ROWS = 50_000
MAX_ROWS = 20_000_000
_SPLIT_CHARACTERS = 1_000_000


def column_key(title: str) -> str:
    """A column's title without case, accents, spaces or punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", title).lower())


def find_column(keys: Sequence[str], names: Iterable[str]) -> int | None:
    """The column of the first of `names` that there is."""
    return next((keys.index(name) for name in names if name in keys), None)


def missing_column(name: str) -> ClimabrError:
    return ClimabrError(tr('it has no "{column}" column. Add it, or rename yours.', column=name))


@dataclass(frozen=True)
class TextTable:
    name: str
    titles: list[str]
    cells: ObjectArray  # rows × columns of text
    lines: IntArray  # each row's line in the file
    feedback: Feedback
    separator: str
    conventions: Conventions

    @cached_property
    def keys(self) -> list[str]:
        return [column_key(title) for title in self.titles]

    def column(self, names: Iterable[str]) -> int | None:
        """The column of the first of `names` that there is, which must have that title alone."""
        column = find_column(self.keys, names)
        if column is not None and self.keys.count(self.keys[column]) > 1:
            raise ClimabrError(tr('it has two columns called "{title}". Keep one.', title=self.titles[column]))
        return column

    def required(self, names: Sequence[str]) -> int:
        if (column := self.column(names)) is None:
            raise missing_column(names[0])
        return column

    def warn(self, message: str) -> None:
        self.feedback.warn(f"{self.name}: {message}")

    def texts(self, column: int) -> ObjectArray:
        codes, distinct = pd.factorize(self.cells[:, column])
        return np.array([text.strip() for text in distinct], dtype=object)[codes]

    def ids(self, column: int) -> ObjectArray:
        codes, distinct = pd.factorize(self.cells[:, column])
        return np.array([station_id(text) for text in distinct], dtype=object)[codes]

    def _decimal_mark(self, cells: ObjectArray, number: str) -> str:
        """What settles a `number` such as 1.234: its own columns, the other columns, the user, or the separator."""
        chosen = {DecimalMark.COMMA: ",", DecimalMark.POINT: "."}.get(self.conventions.decimal_mark)
        usual = {";": ",", ",": "."}.get(self.separator, "?")
        mark = decimal_mark(pd.unique(cells.ravel())) or decimal_mark(pd.unique(self.cells.ravel())) or chosen
        if not mark and usual not in number:
            raise ClimabrError(
                tr(
                    "its numbers are ambiguous: the mark in {number} may be for decimals or for thousands. "
                    'Set "Decimal mark" (DECIMAL).',
                    number=number,
                )
            )
        return mark or usual

    def numbers(self, columns: int | Sequence[int]) -> FloatArray:
        """The numbers of a column, or of several. What is not a number is missing, with a warning."""
        cells = self.cells[:, columns]
        marks: dict[bool, str] = {}

        def mark_for(number: str) -> str:
            if ("," in number) not in marks:
                marks["," in number] = self._decimal_mark(cells, number)
            return marks["," in number]

        values, bad = parse_numbers(cells, mark_for)
        if bad.any():
            self.warn(
                tr(
                    '{count} values are not numbers and were left missing, such as "{value}" on line {line}.',
                    count=int(bad.sum()),
                    value=cells[bad][0],
                    line=self.lines[np.nonzero(bad)[0][0]],
                )
            )
        return values

    def dates(self, column: int, monthly: bool = False, agency: bool = False) -> DateArray:
        return parse_dates(self.cells[:, column], self.warn, self.conventions.date_order, monthly, agency)

    def moments(self, column: int, agency: bool = False) -> FloatArray:
        return parse_moments(self.texts(column), self.warn, self.conventions.date_order, agency)

    def leave_out(self, rows: BoolArray, column: int) -> None:
        """Tells the user that `rows` are unusable because of `column`. If all are, that is an error."""
        if not rows.any():
            return
        message = tr(
            '{count} rows have no valid "{title}" and were left out, such as "{value}" on line {line}.',
            count=int(rows.sum()),
            title=self.titles[column],
            value=self.cells[rows.argmax(), column],
            line=self.lines[rows.argmax()],
        )
        if rows.all():
            raise ClimabrError(message)
        self.warn(message)


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def find_header(source: Source, is_header: Callable[[list[str]], bool]) -> tuple[int, str, list[str]] | None:
    """The line number, separator and titles of the first row whose column keys pass `is_header`."""
    head = source.text[:100_000].split("\n")[:HEADER_LINES]
    for number, line in enumerate(head, start=1):
        for separator in SEPARATORS:
            titles = [title.strip() for title in next(_split([line], separator), [])]
            if is_header([column_key(title) for title in titles]):
                while not titles[-1]:
                    titles.pop()
                return number, separator, titles
    return None


def read_table(source: Source, is_header: Callable[[list[str]], bool], feedback: Feedback) -> TextTable | None:
    """The table under the first row that passes `is_header`; None if no row does."""
    if not (header := find_header(source, is_header)):
        return None
    header_line, separator, titles = header
    if source.text.count("\n") > MAX_ROWS:
        raise ClimabrError(tr("it has more than {limit} million rows. Split it.", limit=MAX_ROWS // 1_000_000))
    rows = _rows(source.text, header_line, separator, titles)
    chunks, lines = [], []
    while chunk := list(itertools.islice(rows, CHUNK_ROWS)):
        feedback.check()
        cells = np.array([row for _, row in chunk], dtype=object)
        if len(chunk) == CHUNK_ROWS:  # in a long file, equal cells share one string
            codes, distinct = pd.factorize(cells.ravel())
            cells = distinct[codes].reshape(cells.shape)
        chunks.append(cells)
        lines.append(np.array([line for line, _ in chunk]))
    if not chunks:
        raise ClimabrError(tr("it has a header but no rows."))
    return TextTable(
        source.name, titles, np.concatenate(chunks), np.concatenate(lines), feedback, separator, source.conventions
    )


def _lines(text: str) -> Iterator[str]:
    """Some at a time: StringIO would copy the whole text, at four bytes a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _SPLIT_CHARACTERS) + 1 or len(text)
        yield from io.StringIO(text[start:end])
        start = end


def _rows(text: str, header_line: int, separator: str, titles: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds something, with its line, as wide as the header."""
    width = len(titles)
    lines = itertools.islice(_lines(text), header_line, None)
    line = header_line

    def counted() -> Iterator[str]:
        nonlocal line
        for content in lines:
            line += 1
            yield content

    try:
        for row in _split(counted(), separator):
            joined = "".join(row).strip()
            if not joined or joined.startswith("//") or row[:width] == titles:
                continue
            if "\n" in joined and joined.count(separator) >= width - 1:
                raise csv.Error  # a quotation mark has swallowed whole rows
            if "".join(row[width:]).strip():
                raise ClimabrError(
                    tr(
                        "line {line} has {cells} values, and the header has {width}. If commas both separate "
                        "values and mark decimals, save the file with semicolons.",
                        line=line,
                        cells=len(row),
                        width=width,
                    )
                )
            yield line, row[:width] + [""] * (width - len(row))
    except csv.Error:
        raise ClimabrError(tr("a quotation mark before line {line} is never closed.", line=line)) from None
