"""A self-contained HTML report. Every piece of text is escaped here, so callers pass plain text."""

from __future__ import annotations

import base64
import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import IO

from ..base.errors import ClimabrError
from ..base.i18n import number_text, tr
from ..base.settings import version
from ..storage.staging import staged
from ..tables.columns.common import Column, Kind
from .chart import Chart, figure_of, png_of

_CELL_IN = (4.2, 2.9)
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 1260px;
       margin: 2em auto; padding: 0 1em }
p, li { max-width: 55em }
h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc; break-after: avoid }
table { border-collapse: collapse; font-size: 13px; margin: 1em 0 }
th, td { padding: 3px 9px; border-bottom: 1px solid #e4e4e4; text-align: right }
th { vertical-align: bottom; background: #eef4f8; position: sticky; top: 0 }
.text { text-align: left; white-space: pre-wrap }
img { max-width: 100%; height: auto; break-inside: avoid }
tr, p, section { break-inside: avoid }
h3 { break-after: avoid }
mark { background: #ffe2c9; font-weight: bold }
a { color: #0072b2 }
.note { color: #555; font-size: 13px }
.formula { font: 1.25em Georgia, serif; margin-left: 2em; break-before: avoid }
.sheet { max-width: 860px }
.sheet table { break-inside: avoid }
@page { size: A4; margin: 16mm }
@media print { body { margin: 0; font-size: 11px } table, .note { font-size: 9px }
               th { position: static } nav { display: none } .page { break-before: page } }
"""


@dataclass(frozen=True)
class Flagged:
    """A table cell to draw the eye to."""

    value: object


class Report:
    """Writes as it goes, so that a long report is never held in memory."""

    def __init__(self, file: IO[str], dpi: int = 110) -> None:
        self._write, self._dpi = file.write, dpi

    def heading(self, text: str, anchor: int | None = None, new_page: bool = False) -> None:
        """`anchor` is the row of the linked table that leads here."""
        if anchor is None:
            self._write(f"<h2>{escape(text)}</h2>\n")
        else:
            style = ' class="page"' if new_page else ""
            self._write(f'<h2 id="row{anchor}"{style}>{escape(text)}</h2>\n')
            self._write(f'<nav class="note"><a href="#top">{escape(tr("Back to the summary"))}</a></nav>\n')

    def paragraph(self, text: str) -> None:
        self._write(f"<p>{escape(text)}</p>\n")

    def formula(self, text: str) -> None:
        """A number after ^ is raised."""
        raised = re.sub(r"\^([\d.,]+)", r"<sup>\1</sup>", escape(text))
        self._write(f'<p class="formula">{raised}</p>\n')

    def caution(self, text: str | None) -> None:
        if text:
            self._write(f"<p><mark>{escape(text)}</mark></p>\n")

    def subheading(self, text: str) -> None:
        self._write(f"<h3>{escape(text)}</h3>\n")

    def bullets(self, items: Iterable[str]) -> None:
        self._write("<ul>\n" + "".join(f"<li>{escape(item)}</li>\n" for item in items) + "</ul>\n")

    @contextmanager
    def folded(self, title: str) -> Iterator[None]:
        """What is written in the block opens on a click."""
        self._write(f"<details><summary>{escape(title)}</summary>\n")
        yield
        self._write("</details>\n")

    @contextmanager
    def kept_together(self) -> Iterator[None]:
        """What is written in the block is printed on one page, if it fits."""
        self._write("<section>\n")
        yield
        self._write("</section>\n")

    def include(self, file: IO[str]) -> None:
        """Adds what another report wrote to `file`."""
        file.seek(0)
        for line in file:
            self._write(line)

    def note(self, text: str) -> None:
        self._write(f'<p class="note">{escape(text)}</p>\n')

    def table(self, columns: Sequence[Column], rows: Iterable[Mapping[str, object]], linked: bool = False) -> None:
        """With `linked`, each row's first cell leads to the heading that has the row's number as its anchor."""
        classes = [' class="text"' if column.kind == Kind.TEXT else "" for column in columns]
        head = "".join(f"<th{style}>{escape(column.alias)}</th>" for column, style in zip(columns, classes))
        self._write(f"<table>\n<thead><tr>{head}</tr></thead>\n")
        for number, row in enumerate(rows):
            cells = [_cell(row.get(column.name), column) for column in columns]
            if linked:
                cells[0] = f'<a href="#row{number}">{cells[0]}</a>'
            self._write("<tr>" + "".join(f"<td{style}>{cell}</td>" for cell, style in zip(cells, classes)) + "</tr>\n")
        self._write("</table>\n")

    def charts(self, charts: Sequence[Chart], columns: int = 3, cell_in: tuple[float, float] = _CELL_IN) -> None:
        size_in = (cell_in[0] * columns, cell_in[1] * math.ceil(len(charts) / columns))
        picture = base64.b64encode(png_of(figure_of(charts, size_in, columns), self._dpi)).decode()
        description = escape("; ".join(chart.title for chart in charts))
        size = f'width="{size_in[0] * 100:.0f}" height="{size_in[1] * 100:.0f}"'  # so that links land before it loads
        self._write(f'<img alt="{description}" {size} src="data:image/png;base64,{picture}">\n')


def _cell(value: object, column: Column) -> str:
    if isinstance(value, Flagged):
        return f"<mark>{escape(shown(value.value, column))}*</mark>"
    return escape(shown(value, column))


def shown(value: object, column: Column) -> str:
    """A value as a table cell."""
    if isinstance(value, float):
        decimals = 0 if column.kind == Kind.INTEGER else column.decimals
        return "–" if math.isnan(value) else number_text(round(value, decimals) + 0.0, f".{decimals}f")
    return "" if value is None else str(value)


def staged_report(path: str | os.PathLike | None) -> AbstractContextManager[Path | None]:
    """Where to write a report that was asked for outside QGIS."""
    if path and Path(path).suffix.lower() not in (".html", ".htm"):
        raise ClimabrError(tr("{name}: a report is a web page. Use .html.", name=path))
    return staged(Path(path)) if path else nullcontext()


@contextmanager
def open_report(path: Path, title: str, settings: str | None) -> Iterator[Report]:
    """Without `settings` it is a narrow sheet for print, whose writer states them."""
    look = ' class="sheet"' if settings is None else ""
    with path.open("w", encoding="utf-8") as file:
        file.write(
            f'<!DOCTYPE html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>{escape(title)}</title>\n'
            f'<style>{_STYLE}</style>\n</head>\n<body{look}>\n<h1 id="top">{escape(title)}</h1>\n'
        )
        report = Report(file, dpi=170 if look else 110)
        if settings is not None:
            report.note(f"CLIMABR {version()}. {settings}")
        yield report
        file.write("</body>\n</html>\n")
