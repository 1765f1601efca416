"""What the terrain around a site is like, as terms for the mean that kriging works about."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import ndimage

from ..base.arrays import BoolArray, FloatArray
from ..base.feedback import Feedback
from ..base.i18n import translatable
from ..tables.geometry import KM_PER_DEGREE

CELL_KM = 1.0
# Rain answers to the land around a gauge more than to the gauge's own altitude. These are Gaussian deviations.
LOCAL_KM, REGIONAL_KM = 4.0, 16.0
MARGIN_KM = 3 * REGIONAL_KM
_MOST_CELLS_A_SIDE = 2000
_ALTITUDE_STEP = 0.001  # degrees
_REACH_KM = 5.0  # a site this near the model's data counts as covered, as on a coast

# The terms, by their columns in `Terrain.terms`, that cross-validation chooses among. Slope is a pair, eastward and
# northward, so the gauges themselves say which side of a range is the wet one.
CANDIDATES = {
    translatable("elevation"): [0],
    translatable("relief"): [1],
    translatable("regional slope"): [2, 3],
    translatable("elevation and regional slope"): [0, 2, 3],
    translatable("relief and regional slope"): [1, 2, 3],
}


@dataclass(frozen=True)
class Terrain:
    """Elevation in metres on a grid of longitude and latitude, north at the top. NaN is unknown."""

    elevation_m: FloatArray
    west: float
    south: float
    east: float
    north: float

    @cached_property
    def _cell_km(self) -> FloatArray:
        width = (self.east - self.west) * np.cos(np.radians((self.north + self.south) / 2))
        return KM_PER_DEGREE * np.array([self.north - self.south, width]) / self.elevation_m.shape

    @cached_property
    def _filled(self) -> tuple[FloatArray, BoolArray]:
        """The elevation with each gap taking its nearest value, and where that value is near."""
        unknown = np.isnan(self.elevation_m)
        if unknown.all():
            return np.zeros(unknown.shape), ~unknown
        gap_km, nearest = ndimage.distance_transform_edt(unknown, self._cell_km, return_indices=True)
        return self.elevation_m[tuple(nearest)], gap_km <= _REACH_KM

    @cached_property
    def _layers(self) -> list[FloatArray]:
        def smooth(values: FloatArray, km: float) -> FloatArray:
            return ndimage.gaussian_filter(values, km / self._cell_km, mode="nearest")

        elevation = self._filled[0]
        mean = smooth(elevation, LOCAL_KM)
        relief = np.sqrt(np.maximum(smooth(elevation**2, LOCAL_KM) - mean**2, 0))
        southward, eastward = np.gradient(smooth(elevation, REGIONAL_KM), *self._cell_km)
        return [mean, relief, eastward, -southward]

    def _at(self, values: np.ndarray, lon: FloatArray, lat: FloatArray, order: int) -> FloatArray:
        rows, columns = self.elevation_m.shape
        row = (self.north - lat) / (self.north - self.south) * rows - 0.5
        column = (lon - self.west) / (self.east - self.west) * columns - 0.5
        return ndimage.map_coordinates(values, [row, column], order=order, mode="nearest")

    def sea_share(self, lon: FloatArray, lat: FloatArray, km: float) -> FloatArray:
        """Of what lies around each site, within a Gaussian deviation of so many km."""
        return self._at(ndimage.gaussian_filter((self.elevation_m <= 0) * 1.0, km / self._cell_km), lon, lat, 1)

    def terms(self, lon: FloatArray, lat: FloatArray) -> FloatArray:
        """Sites × (elevation, relief, eastward slope, northward slope). NaN where the model misses a site."""
        covered = self._at(self._filled[1].astype(np.uint8), lon, lat, 0) > 0
        covered &= (self.west <= lon) & (lon <= self.east) & (self.south <= lat) & (lat <= self.north)
        terms = np.column_stack([self._at(layer, lon, lat, 1) for layer in self._layers])
        return np.where(covered[:, None], terms, np.nan)


class Elevation(Protocol):
    """An elevation model of any CRS and resolution. Each front reads it through its own library."""

    def averaged(self, bounds: tuple[float, ...], step: float, feedback: Feedback) -> FloatArray:
        """Metres, or NaN, in cells of `step` degrees between the west, south, east and north bounds."""


def terrain_around(dem: Elevation, lon: FloatArray, lat: FloatArray, feedback: Feedback) -> Terrain:
    # Cells sit on a fixed lattice, so that a site's terrain does not depend on which other sites are asked for.
    margin = MARGIN_KM / KM_PER_DEGREE / max(math.cos(math.radians(np.abs(lat).max())), 0.2)
    step = CELL_KM / KM_PER_DEGREE
    step *= math.ceil((max(np.ptp(lon), np.ptp(lat)) + 2 * margin) / step / _MOST_CELLS_A_SIDE)
    west, south = (step * math.floor((values.min() - margin) / step) for values in (lon, lat))
    east, north = (step * math.ceil((values.max() + margin) / step) for values in (lon, lat))
    return Terrain(dem.averaged((west, south, east, north), step, feedback), west, south, east, north)


def altitudes_m(dem: Elevation, lon: FloatArray, lat: FloatArray, feedback: Feedback) -> FloatArray:
    """The mean of about 100 m around each place, or NaN. The model is read a square degree at a time."""
    cells = np.floor(np.column_stack([lon, lat]) / _ALTITUDE_STEP).astype(int)
    found, tiles = np.empty(len(lon)), np.floor(lon) + 1000 * np.floor(lat)
    for rows in (tiles == tile for tile in np.unique(tiles)):
        feedback.check()
        (west, south), (east, north) = cells[rows].min(axis=0), cells[rows].max(axis=0) + 1
        bounds = tuple(_ALTITUDE_STEP * float(edge) for edge in (west, south, east, north))
        found[rows] = dem.averaged(bounds, _ALTITUDE_STEP, feedback)[north - 1 - cells[rows, 1], cells[rows, 0] - west]
    return found
