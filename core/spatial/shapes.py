"""Polygons, by shapely."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
import shapely
from shapely import ops
from shapely.geometry import MultiPolygon, box
from shapely.geometry.base import BaseGeometry

from ..base.arrays import BoolArray, FloatArray
from ..tables.geometry import positions_km


def moved(move: Callable[[FloatArray, FloatArray], tuple[FloatArray, FloatArray]], shape: BaseGeometry) -> BaseGeometry:
    if hasattr(shapely, "transform"):  # from shapely 2
        return shapely.transform(shape, lambda points: np.column_stack(move(*points.T)))
    return ops.transform(lambda x, y, *_: move(x, y), shape)


class Plane:
    """A sinusoidal (equal-area) plane about a place, in km."""

    def __init__(self, lon: float, lat: float) -> None:
        self._lon, self._lat = lon, lat
        centre, east, north = positions_km([lon, lon + 0.01, lon], [lat, lat, lat + 0.01])
        self._km_east = 100 * np.linalg.norm(east - centre) / np.cos(np.radians(lat))
        self._km_north = 100 * np.linalg.norm(north - centre)

    def to_km(self, lon: FloatArray | float, lat: FloatArray | float) -> tuple[FloatArray, FloatArray]:
        east = (np.asarray(lon) - self._lon) * self._km_east * np.cos(np.radians(lat))
        return east, (np.asarray(lat) - self._lat) * self._km_north

    def to_degrees(self, x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
        lat = self._lat + np.asarray(y) / self._km_north
        return self._lon + np.asarray(x) / self._km_east / np.cos(np.radians(lat)), lat

    def flattened(self, polygon: BaseGeometry) -> BaseGeometry:
        return moved(self.to_km, polygon).buffer(0)


def polygons_in(shape: BaseGeometry) -> MultiPolygon:
    """Without the lines and points that cutting or mending a polygon may leave."""
    if shape.geom_type == "Polygon":
        return MultiPolygon([] if shape.is_empty else [shape])
    return MultiPolygon([polygon for part in getattr(shape, "geoms", ()) for polygon in polygons_in(part).geoms])


def cells_in_row(
    shape: BaseGeometry, transform: tuple[float, ...], row: int, columns: int
) -> Iterator[tuple[BaseGeometry, range]]:
    """Each piece of the shape within a row of cells, and the columns that it touches: all from its west to its east."""
    left, size, _, top, _, _ = transform
    strip = box(left, top - (row + 1) * size, left + columns * size, top - row * size)
    for piece in polygons_in(shape.intersection(strip)).geoms:
        west, east = (np.array(piece.bounds[::2]) - left) / size
        yield piece, range(int(west), min(int(np.ceil(east)), columns))


def touched_cells(shapes: list[BaseGeometry], transform: tuple[float, ...], rows: int, columns: int) -> BoolArray:
    touched = np.zeros((rows, columns), bool)
    outline = ops.unary_union([shape if shape.is_valid else shape.buffer(0) for shape in shapes])
    for row in range(rows):
        for _, own in cells_in_row(outline, transform, row, columns):
            touched[row, own.start : own.stop] = True
    return touched
