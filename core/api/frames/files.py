"""Reading layers and tables from files, without QGIS."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import geopandas
import pandas as pd

from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import listed, tr
from ...base.settings import Conventions
from ...readers.coordinates import read_positions
from ...readers.text.sources import open_sources
from ...readers.text.table import has_column, missing_column, read_table
from ...storage.sql import layer_names
from ...storage.stored_table import StoredTable
from ...tables import titles
from ...tables.stations import Station
from ...tables.titles import column_key, find_column
from .points import PointFrame

_LAYER_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".kml", ".fgb", ".gml")


def is_layer_file(path: Path) -> bool:
    return path.suffix.lower() in _LAYER_SUFFIXES


def tables_in(path: Path, usual: str, needed: Sequence[str]) -> list[StoredTable]:
    """A GeoPackage's tables that have the `needed` columns; the one with the `usual` name alone, if it does."""
    tables = (StoredTable(path, name) for name in layer_names(path))
    found = [table for table in tables if all(map(table.field, needed))]
    return [table for table in found if table.table.lower() == usual] or found


def only_table(path: Path, usual: str, needed: Sequence[str]) -> StoredTable:
    found, values = tables_in(path, usual, needed), {"name": path.name, "layers": listed(layer_names(path))}
    if not found:
        raise ClimabrError(
            tr("{name} has no layer with {columns}. Its layers: {layers}.", columns=listed(needed), **values)
        )
    if len(found) > 1:
        raise ClimabrError(
            tr('{name} has several layers: {layers}. Keep one, or call it "{usual}".', usual=usual, **values)
        )
    return found[0]


def read_layer(path: Path, usual: str, needed: Sequence[str], feedback: Feedback) -> pd.DataFrame:
    """A layer that GDAL opens, or a text table whose header has the `needed` columns (else a latitude)."""
    if not path.is_file():
        raise ClimabrError(f"{path}: " + tr("there is no such file."))
    if not is_layer_file(path):
        return _read_text(path, needed, feedback)
    layer = only_table(path, usual, needed).table if layer_names(path) else None
    try:
        return geopandas.read_file(path, layer=layer)
    except (RuntimeError, ValueError, OSError) as error:  # of pyogrio, or of fiona
        raise ClimabrError(tr("{layer} cannot be read: {cause}", layer=path.name, cause=error)) from None


def _read_text(path: Path, needed: Sequence[str], feedback: Feedback) -> pd.DataFrame:
    def is_header(keys: list[str]) -> bool:
        return set(map(column_key, needed)) <= set(keys) if needed else has_column(keys, titles.LATITUDE)

    try:
        table = read_table(next(open_sources(path)), is_header, feedback)
        if table is None:
            raise missing_column(needed[-1] if needed else "latitude")
    except ClimabrError as error:
        raise ClimabrError(f"{path.name}: {error}") from None
    return pd.DataFrame(table.cells, columns=table.titles)


def listed_positions(coordinates: Any, conventions: Conventions, feedback: Feedback) -> list[Station]:
    """The stations of a positions file or frame; none for None."""
    if coordinates is None:
        return []
    if not isinstance(coordinates, pd.DataFrame):
        if not is_layer_file(path := Path(coordinates)):
            return read_positions(path, feedback, conventions)
        coordinates = read_layer(path, "stations", [], feedback)
    layer = PointFrame(coordinates, "coordinates", feedback)
    keys = list(map(column_key, layer.titles))
    column = find_column(keys, titles.STATION + titles.NAME)
    layer.require(["station"] if column is None else [])
    return [row.station for row in layer.read(layer.titles[column or 0])]
