"""Distances on the ground, from longitude and latitude."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import spatial

from ..base.arrays import BoolArray, FloatArray
from .stations import Station

EARTH_RADIUS_KM = 6371.0
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180
_EQUATOR_KM, _ECCENTRICITY_SQUARED = 6378.137, 0.00669438  # WGS 84


def positions_km(lon: ArrayLike, lat: ArrayLike) -> FloatArray:
    """Points × 3 Earth-centred coordinates. Straight lines between them need no projection, and suit any region."""
    lon, lat = np.radians(lon), np.radians(lat)
    normal = _EQUATOR_KM / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(lat) ** 2)
    across = normal * np.cos(lat)
    return np.column_stack(
        [across * np.cos(lon), across * np.sin(lon), normal * (1 - _ECCENTRICITY_SQUARED) * np.sin(lat)]
    )


def lon_lat(stations: Sequence[Station]) -> tuple[FloatArray, FloatArray]:
    return np.array([station.lon for station in stations]), np.array([station.lat for station in stations])


def ground_km(chord_km: FloatArray) -> FloatArray:
    """The distance over the ground that a straight line spans."""
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chord_km / (2 * EARTH_RADIUS_KM), 1))


def distances_km(station: Station, others: Sequence[Station]) -> FloatArray:
    points = positions_km(*lon_lat([station, *others]))
    return ground_km(np.linalg.norm(points[1:] - points[0], axis=1))


def outside_hull(gauges_km: FloatArray, sites_km: FloatArray, margin_km: float = 1.0) -> BoolArray:
    """Which sites lie more than `margin_km` outside the gauges' convex hull."""
    centre = gauges_km.mean(axis=0)
    plane = np.linalg.svd(centre[None, :])[2][1:].T  # two directions along the ground there
    # A small square around each gauge gives a hull even to one gauge, or to a line of them.
    corners = margin_km * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])
    hull = spatial.ConvexHull(((gauges_km @ plane)[:, None] + corners).reshape(-1, 2))
    beyond_an_edge = (sites_km @ plane @ hull.equations[:, :2].T + hull.equations[:, 2] > 0).any(axis=1)
    return beyond_an_edge | (sites_km @ centre < 0)
