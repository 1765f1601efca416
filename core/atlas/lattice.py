"""The atlas's grid of longitude and latitude, and how its fields are stored as small whole numbers."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from ..base.arrays import BoolArray, FloatArray

WEST, SOUTH, EAST, NORTH = -75.0, -35.0, -28.5, 6.5
PER_DEGREE = 12  # nodes, about 9 km apart
ROWS, COLUMNS = round((NORTH - SOUTH) * PER_DEGREE), round((EAST - WEST) * PER_DEGREE)


def _indices(lon: FloatArray, lat: FloatArray, step: int) -> FloatArray:
    return (np.array([NORTH - lat, lon - WEST]) * PER_DEGREE - 0.5) / step


def _corners(lon: FloatArray, lat: FloatArray, step: int) -> list[tuple[np.ndarray, np.ndarray, FloatArray]]:
    """The row, column and weight of the four nodes around each place."""
    low, (south, east) = np.divmod(_indices(lon, lat, step), 1)
    row, column = low.astype(int)
    return [
        (row + down, column + across, (south if down else 1 - south) * (east if across else 1 - east))
        for down in (0, 1)
        for across in (0, 1)
    ]


@dataclass(frozen=True)
class Field:
    step: int  # it has every so many nodes
    precision: float

    def nodes_around(self, lon: FloatArray, lat: FloatArray) -> BoolArray:
        needed = np.zeros((ROWS // self.step + 3, COLUMNS // self.step + 6), bool)
        for row, column, _ in _corners(lon, lat, self.step):
            needed[row, column] = True
        return needed

    def weights_around(self, lon: FloatArray, lat: FloatArray) -> tuple[BoolArray, FloatArray]:
        """The nodes around these places, and places × the weights of those nodes."""
        nodes = self.nodes_around(lon, lat)
        numbers, weights = np.cumsum(nodes).reshape(nodes.shape) - 1, np.zeros((len(lon), nodes.sum()))
        for row, column, weight in _corners(lon, lat, self.step):
            weights[np.arange(len(lon)), numbers[row, column]] = weight
        return nodes, weights

    def places_of(self, nodes: BoolArray) -> tuple[FloatArray, FloatArray]:
        row, column = (np.array(np.nonzero(nodes)) * self.step + 0.5) / PER_DEGREE
        return WEST + column, NORTH - row

    def packed(self, nodes: BoolArray, values: FloatArray) -> np.ndarray:
        """From nodes × layers. Steps along a row compress well, and a node that is not needed has its nearest's."""
        whole = np.zeros((values.shape[1], *nodes.shape), np.int16)
        whole[:, nodes] = np.round(values.T / self.precision)
        row, column = ndimage.distance_transform_edt(~nodes, return_distances=False, return_indices=True)
        return np.diff(whole[:, row, column], prepend=np.int16(0))

    @staticmethod
    def unpacked(packed: np.ndarray) -> np.ndarray:
        return np.cumsum(packed, axis=-1, dtype=np.int16)

    def at(self, unpacked: np.ndarray, lon: FloatArray, lat: FloatArray) -> FloatArray:
        """Places × layers, by bilinear interpolation."""
        parts = [unpacked[:, row, column] * weight for row, column, weight in _corners(lon, lat, self.step)]
        return self.precision * np.sum(parts, axis=0).T


# The first six are those of spatial/quantities.py.
FIELDS = {
    "annual": Field(1, 0.002),
    "share": Field(2, 0.01),
    "wet": Field(2, 0.01),
    "persistence": Field(4, 0.002),
    "variation": Field(4, 0.004),
    "skew": Field(4, 0.02),
    "error": Field(1, 0.001),  # of annual rain, as a share of it
    "rx1": Field(1, 0.002),  # the logarithm of the mean wettest day
    "weights": Field(4, 0.0002),  # the multiscale model's
    "growth": Field(4, 0.001),  # and its shape
    "correlation": Field(12, 0.005),  # the logarithms of the columns
    "storms": Field(6, 0.002),  # as storms.py has them
    "hours": Field(3, 0.001),
    "altitude": Field(1, 4),
    "heat": Field(2, 0.05),  # each month's mean maximum, and then minimum, at sea level
    "lapse": Field(12, 0.01),  # and what a kilometre of altitude adds, and then a hill
    "sky": Field(3, 0.002),  # each month's clearness, humidity as a share, and a quarter of the root of the wind
    "days": Field(8, 0.002),  # the weather's ways and links
}
