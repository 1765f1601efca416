"""Where sites lie, in Brazil and among the atlas's gauges."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from ..atlas.sites import AtlasSites
from ..atlas.store import Atlas
from ..atlas.towns import all_towns
from ..atlas.trust import LONG_YEARS
from ..base.i18n import tr
from ..tables.geometry import lon_lat
from ..tables.stations import Station
from .chart import BLUE, GREEN, GREY, ORANGE, Chart, literal


def brazil_map(atlas: Atlas, site: Station) -> Chart:
    def draw(axes: Axes) -> None:
        axes.plot(*atlas.array("outlines").T, color=GREY, linewidth=0.4)
        axes.plot(site.lon, site.lat, "s", color=ORANGE, markersize=7)
        axes.set(xlim=(-75, max(-33, site.lon + 2)), ylim=(-35, 6.5), aspect=1.03)
        axes.grid(False)

    return Chart(tr("The site in Brazil"), tr("Longitude (°)"), tr("Latitude (°)"), draw)


def gauges_map(estimator: AtlasSites, sites: Sequence[Station], margin_degrees: float = 2.5) -> Chart:
    (lon, lat), gauges = lon_lat(sites), estimator.atlas.gauges
    half = max(np.ptp(lon), np.ptp(lat)) / 2 + margin_degrees
    x, y = (values.min() / 2 + values.max() / 2 + np.array([-half, half]) for values in (lon, lat))

    def draw(axes: Axes) -> None:
        axes.plot(*estimator.atlas.array("outlines").T, color=GREY, linewidth=0.5)
        long = gauges[:, 2] >= LONG_YEARS
        axes.plot(*gauges[long].T[:2], "o", color=BLUE, markersize=3.5, label=tr("Long records"))
        axes.plot(*gauges[~long].T[:2], "o", color=BLUE, markersize=3.5, fillstyle="none", label=tr("Short records"))
        if own := [gauge.station for gauge in estimator.gauges]:
            axes.plot(*lon_lat(own), "^", color=GREEN, markersize=4, label=tr("Your gauges"))
        axes.plot(lon, lat, "s", color=ORANGE, markersize=7 if len(sites) < 50 else 1.5)
        axes.set(xlim=x, ylim=y, aspect=1 / np.cos(np.radians(y.mean())))
        if len(sites) == 1:
            _name_towns(axes, estimator.atlas, sites[0], float(half))

    return Chart(tr("The atlas's gauges nearby"), tr("Longitude (°)"), tr("Latitude (°)"), draw)


def _name_towns(axes: Axes, atlas: Atlas, site: Station, half: float) -> None:
    """The nearest town, and those nearest to some places around it, where their names cannot meet."""
    towns = all_towns(atlas)
    where = np.array([(town.lon - site.lon, town.lat - site.lat) for town in towns]) / half
    for spot in ((0, 0), (-0.5, 0.7), (0.5, 0.35), (-0.5, -0.35), (0.5, -0.7)):
        if (gaps := np.abs(where - spot) / (0.2, 0.12)).max(axis=1).min() < 1:
            town = towns[gaps.max(axis=1).argmin()]
            axes.plot(town.lon, town.lat, "+", color="black", markersize=4)
            place = {"xytext": (0, 5), "textcoords": "offset points", "ha": "center", "fontsize": 7}
            axes.annotate(literal(town.name), (town.lon, town.lat), **place)
