"""Reading point layers: stations and parameters."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)

from ...core.columns import CLASSIC_PARAMETERS
from ...core.feedback import Feedback, usable
from ...core.i18n import listed, tr
from ...core.parameters import Parameters
from ...core.records import titles
from ...core.records.coordinates import degrees
from ...core.records.numbers import cell_number
from ...core.records.text_table import column_key, find_column
from ...core.stations import Station, rows_with_own_id, station_id
from .source import LayerSource, plain

Point = tuple[float, float]


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


def point_of(station: Station) -> Point | None:
    """The station's position in WGS 84."""
    return (station.lon, station.lat) if station.located else None


@dataclass(frozen=True)
class PointRow:
    station: Station
    point: Point | None  # in the layer's CRS
    values: dict[str, Any]  # by column name, in lower case
    mended: bool = False  # its polygon was invalid


def read_rows(
    source: LayerSource, id_field: str | None, transforms: QgsCoordinateTransformContext, feedback: Feedback
) -> list[PointRow]:
    """Every row, in the layer's order."""
    names = [name.strip().lower() for name in source.fields.names()]
    id_name = (id_field or "").strip().lower()
    keys = [column_key(name) if name != id_name else "" for name in names]
    name_column, altitude_column = find_column(keys, titles.NAME), find_column(keys, titles.ALTITUDE)
    to_degrees = QgsCoordinateTransform(source.crs, wgs84(), transforms)
    rows = []
    for feature in source.features.getFeatures(QgsFeatureRequest()):
        feedback.check()
        cells = [plain(value) for value in feature.attributes()]
        values = dict(zip(names, cells))
        point, mended = _point(feature.geometry())
        if point is None and not source.crs.isValid():
            point = _typed_point(cells, keys)
        station = Station(
            station_id(values.get(id_name)),
            None if name_column is None else station_id(cells[name_column]) or None,
            *_degrees(point, to_degrees),
            math.nan if altitude_column is None else _altitude(cells[altitude_column]),
        )
        rows.append(PointRow(station, point, values, mended))
    return rows


def _point(geometry: QgsGeometry) -> tuple[Point | None, bool]:
    """A point of the geometry, inside it if it is a polygon, and whether that had to be repaired."""
    invalid = geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry and not geometry.isGeosValid()
    if geometry.wkbType() != QgsWkbTypes.Type.Point:
        geometry = (geometry.makeValid() if invalid else geometry).pointOnSurface()
    if geometry.isEmpty():
        return None, False
    point = geometry.asPoint()
    return (point.x(), point.y()), invalid


def _typed_point(cells: list[Any], keys: list[str]) -> Point | None:
    """The position in the longitude and latitude columns of a table without shapes."""
    columns = [find_column(keys, names) for names in (titles.LONGITUDE, titles.LATITUDE)]
    lon, lat = (math.nan if column is None else degrees(str(cells[column])) for column in columns)
    return (lon, lat) if abs(lon) <= 180 and abs(lat) <= 90 else None


def _degrees(point: Point | None, to_degrees: QgsCoordinateTransform) -> Point:
    """Longitude and latitude. A layer without a CRS is taken to be in degrees, if its numbers can be."""
    if point is None:
        return math.nan, math.nan
    try:
        moved = to_degrees.transform(QgsPointXY(*point)) if to_degrees.isValid() else QgsPointXY(*point)
    except QgsCsException:
        return math.nan, math.nan
    return (moved.x(), moved.y()) if abs(moved.x()) <= 180 and abs(moved.y()) <= 90 else (math.nan, math.nan)


def _altitude(cell: object) -> float:
    try:
        return cell_number(cell)
    except ValueError:
        return math.nan


@dataclass(frozen=True)
class PointLayer:
    """A layer with a `station` column: the rows that have an id of their own, in order of id."""

    source: LayerSource
    rows: dict[str, PointRow]

    @classmethod
    def read(cls, source: LayerSource, transforms: QgsCoordinateTransformContext, feedback: Feedback) -> PointLayer:
        source.require(["station"])
        rows = read_rows(source, "station", transforms, feedback)
        kept = rows_with_own_id([row.station.id for row in rows], source.name, feedback)
        return cls(source, {rows[index].station.id: rows[index] for index in kept})

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """The layer's CRS; WGS 84 if it has none and its points can be degrees."""
        in_degrees = all(row.station.located for row in self.rows.values() if row.point)
        return wgs84() if in_degrees and not self.source.crs.isValid() else self.source.crs

    def parameters(self, feedback: Feedback) -> list[Parameters]:
        """The rows as parameters. A row that holds a mistake is skipped."""
        self.source.require([column.name for column in CLASSIC_PARAMETERS])

        def read(station: str) -> Parameters:
            feedback.check()
            return Parameters.from_row(self.rows[station].station, self.rows[station].values)

        sites = list(usable(self.rows, read, feedback))
        if plain_ones := [site.station.id for site in sites if self.rows[site.station.id].values.get("wet_mm") is None]:
            feedback.info(
                tr(
                    'The default of 0.2 mm stands in for "wet_mm" at {stations}.',
                    stations=listed(plain_ones, 3),
                )
            )
        return sites
