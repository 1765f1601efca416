"""A region's storms and showers, for the sites in Brazil that have none of their own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..base.arrays import FloatArray
from ..base.feedback import Feedback
from ..base.i18n import listed, tr
from ..spatial.estimates import Estimates
from ..storms import by_depth, showers
from ..tables.columns.parameters import ATLAS, HOUR_SHARES
from ..tables.geometry import lon_lat
from ..tables.parameters import Parameters
from ..tables.stations import Station
from ..tables.storm_origin import REGIONAL, has_recorder
from .lattice import FIELDS
from .store import Atlas

_LIMITS: dict[str, tuple[float, float]] = {**by_depth.LIMITS, **showers.LIMITS}
SOLVED = tuple(_LIMITS)
_SHOWERS = (*showers.LIMITS, *(column.name for column in HOUR_SHARES))


def regional_columns(atlas: Atlas, lon: FloatArray, lat: FloatArray) -> dict[str, np.ndarray]:
    """The places must be inside."""
    columns = dict(zip(SOLVED, np.clip(atlas.at("storms", lon, lat), *np.transpose(list(_LIMITS.values()))).T.copy()))
    columns.update(zip((column.name for column in HOUR_SHARES), atlas.at("hours", lon, lat).T.copy()))
    texts = {"storm_from": REGIONAL, ATLAS.name: atlas.version}
    columns.update({name: np.full(len(lon), text, object) for name, text in texts.items()})
    return {**columns, "ip_sd": np.full(len(lon), by_depth.RECORDED_IP_SD)}


def storm_nodes(atlas: Atlas, lon: FloatArray, lat: FloatArray) -> Iterator[tuple[dict[str, Any], FloatArray]]:
    """The columns of each node around these places, and its weight at each."""
    nodes, weights = FIELDS["storms"].weights_around(lon, lat)
    columns = regional_columns(atlas, *FIELDS["storms"].places_of(nodes))
    return zip((dict(zip(columns, row)) for row in zip(*columns.values())), weights.T)


def regional_storms(atlas: Atlas, stations: Sequence[Station]) -> list[dict[str, Any]]:
    """Each station's columns. It has none outside Brazil."""
    lon, lat = lon_lat(stations)
    inside = atlas.inside(lon, lat)
    columns = regional_columns(atlas, lon[inside], lat[inside])
    rows = iter(zip(*(values.tolist() for values in columns.values())))
    return [dict(zip(columns, next(rows))) if within else {} for within in inside]


def with_showers(columns: Mapping[str, Any], regional: Mapping[str, Any]) -> dict[str, Any]:
    """A site's columns, with the region's showers if it has none, and the region's storms if it has none of those."""
    if not any(name in columns for name in by_depth.LIMITS):
        return {**regional, **columns}
    lacking = [] if any(name in columns for name in _SHOWERS) else _SHOWERS
    return {**{name: regional[name] for name in lacking if name in regional}, **columns}


def with_regional_storms(atlas: Atlas, sites: Sequence[Parameters], feedback: Feedback) -> list[Parameters]:
    """For sites that were just fitted."""
    regional = regional_storms(atlas, [site.station for site in sites])
    tell_of_regional_storms([site.station.id for site, own in zip(sites, regional) if own], feedback)
    return [replace(site, optional={**site.optional, **own}) for site, own in zip(sites, regional)]


def block_with_regional_storms(atlas: Atlas, block: Estimates) -> Estimates:
    """A site keeps the storms of a recorder, and any values of 2003, which come before the region's."""
    (lon, lat), optional, count = lon_lat(block.sites), dict(block.optional), len(block.sites)
    served = atlas.inside(lon, lat)
    if "dur_mid" in optional:
        origins = optional.get("storm_from", [None] * count)
        served &= [not has_recorder({"dur_mid": mid, "storm_from": o}) for mid, o in zip(optional["dur_mid"], origins)]
    for name, values in regional_columns(atlas, lon[served], lat[served]).items():
        if served.all():
            optional[name] = values
        elif served.any():
            optional[name] = np.array(optional.get(name, [None] * count), object)
            optional[name][served] = values.tolist()
    return replace(block, optional=optional)


def tell_of_regional_storms(stations: Sequence[str], feedback: Feedback) -> None:
    if stations:
        feedback.info(tr("These take their region's storms, from the atlas: {stations}.", stations=listed(stations, 3)))
