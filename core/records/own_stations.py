"""Whose each row of a user's own table is."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..arrays import BoolArray, IntArray, ObjectArray
from ..i18n import tr
from ..stations import Station
from . import titles
from .coordinates import degrees_under
from .sources import Source
from .text_table import TextTable

_FEW_ROWS = 4


def station_ids(table: TextTable, source: Source, times: np.ndarray, left_out: BoolArray) -> ObjectArray:
    """Each row's station, or "" where it is left out. `times` tell a station's rows apart."""
    if (station := _station_column(table, times, ~left_out)) is None:
        ids = np.full(len(left_out), source.stem, dtype=object)
        table.warn(tr('it has no "station" column, so its station is called {name}.', name=source.stem))
        if table.repeated_headers:
            table.warn(
                tr(
                    'its header comes again on line {line}. If another station begins there, add a "station" column.',
                    line=table.repeated_headers[0],
                )
            )
    else:
        ids = table.unmerged(station).ids(station)
        table.leave_out((ids == "") & ~left_out, station)
    ids[left_out] = ""
    return ids


def _station_column(table: TextTable, times: np.ndarray, rows: BoolArray) -> int | None:
    def filled(names: tuple[str, ...]) -> list[int]:
        columns = (table.required([name]) for name in names if name in table.keys)
        return [column for column in columns if any(cell.strip() for cell in table.cells[:, column])]

    named = filled(titles.STATION + titles.NAME)
    named += [column for column in filled(titles.PLACE) if len(set(table.texts(column)[rows]) - {""}) > 1]
    sure = next((column for column in named if table.keys[column] not in titles.VAGUE_STATION), None)
    for column in named:
        if column == sure:
            break
        groups = np.zeros(len(rows)) if sure is None else table.texts(sure)
        if _tells_stations(pd.DataFrame({"group": groups, "time": times, "id": table.texts(column)})[rows]):
            return column
    return sure


def _tells_stations(rows: pd.DataFrame) -> bool:
    """Whether an id is no row number, and no quality code, which comes and goes within one station's record."""
    if len(rows) > _FEW_ROWS and rows["id"].is_unique:
        return False
    if rows.duplicated(["group", "time"]).any():
        return True
    ordered = rows.sort_values(["group", "time"])[["group", "id"]]
    return not ordered[(ordered != ordered.shift()).any(axis=1)].duplicated().any()


def described(table: TextTable, station: str, rows: IntArray) -> Station:
    """With the position that its rows give, if they agree on one."""
    angles = []
    for names, most in ((titles.LONGITUDE, 180), (titles.LATITUDE, 90)):
        column = table.column(names)
        texts = set() if column is None else set(table.cells[rows, column]) - {""}
        if column is None or len(texts) != 1 or not abs(angle := degrees_under(table.titles[column], *texts)) <= most:
            return Station(station)
        angles.append(angle)
    return Station(station, None, *angles)
