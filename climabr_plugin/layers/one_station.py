"""Reading one station of a long table, for the panel."""

from __future__ import annotations

import sqlite3
from collections.abc import Mapping
from contextlib import closing

import numpy as np
from qgis.core import QgsExpression

from ...core.base.feedback import Feedback
from ...core.storage.sql import cancellable, quoted
from ...core.storage.station_table import as_array, fetch, joined
from ...core.tables.stations import station_id
from .source import LayerSource


def read_station(
    source: LayerSource, columns: Mapping[str, str], station: str, feedback: Feedback
) -> dict[str, np.ndarray]:
    """One station's cells, without a look at the rest of the table. Empty if it has none."""
    spellings = [station, *([int(station)] if station.isascii() and station.isdigit() and len(station) < 18 else [])]
    if source.geopackage:
        path, table = source.geopackage
        with closing(sqlite3.connect(path)) as connection, cancellable(connection, feedback):
            found = (list(fetch(connection, quoted(table), columns, [stored], feedback)) for stored in spellings)
            return joined(next(filter(None, found), []))
    names = [name for name in columns if name != "station"]
    for stored in spellings:
        condition = QgsExpression.createFieldEqualityExpression(columns["station"], stored)
        rows = []
        for row in source.values([columns[name] for name in names] + [columns["station"]], condition):
            feedback.check()
            if station_id(row[-1]) == str(stored):  # an expression takes "01" and "1" for equal
                rows.append(row[:-1])
        if rows:
            return dict(zip(names, map(as_array, zip(*rows))))
    return {}
