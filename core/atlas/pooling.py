"""Each gauge's growth curve, pooled with its region's: the atlas's in Brazil, and elsewhere the other gauges'."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.arrays import FloatArray
from ..base.feedback import Feedback
from ..base.i18n import listed, tr
from ..daily.growth import LIMITS, MIN_YEARS, POOLED_SHAPES, SHAPE_YEARS, Growth, growth_of, rises
from ..spatial.scales import matern
from ..tables.columns.parameters import ATLAS
from ..tables.geometry import lon_lat, positions_km
from ..tables.parameters import Parameters
from .store import Atlas

# A record of so many years tells its growth as well as a well-known region does. In Brazil one year's sampling variance
# is about 70 times the variance between neighbours.
EVEN_YEARS = 70
# One misread day can raise a record's own growth by half, so its pull is bounded, as in Huber's estimator.
_YEARLY_DEVIATION, _HUBER = 1.4, 1.0
# Elsewhere, Brazil's curve joins the pool as so many years, for the growth and for the shape.
_BRAZIL_YEARS = (50, 1000)
_REGION_KM = 200.0
_FEW_YEARS = 200


def with_pooled_tails(
    sites: Sequence[Parameters], maxima_mm: Sequence[FloatArray], atlas: Atlas, feedback: Feedback
) -> list[Parameters]:
    """`maxima_mm` has the wettest days of each site's years."""
    lon, lat = lon_lat([site.station for site in sites])
    inside, years = atlas.inside(lon, lat), np.array([len(own) * own.any() for own in maxima_mm])
    regional, pooled_years = np.empty((len(sites), 2)), np.full(len(sites), np.inf)
    regional[inside] = atlas.at("growth", lon[inside], lat[inside])
    if inside.any():
        feedback.info(tr("Rare days are pooled with those of the region, from atlas {version}.", version=atlas.version))
    if len(rows := np.flatnonzero(~inside)):
        regional[rows], pooled_years[rows] = _among(rows, positions_km(lon, lat), maxima_mm, years)
        names = listed([sites[row].station.id for row in rows], 3)
        feedback.info(
            tr(
                "Rare days are pooled over your own gauges at those with no position in Brazil: {stations}.",
                stations=names,
            )
        )
    if lonely := [site.station.id for site, count in zip(sites, pooled_years + years) if count < _FEW_YEARS]:
        feedback.info(
            tr(
                "Few years stand behind the rare days of these, so Brazil's usual curve fills in. Give positions, or "
                "more gauges: {stations}.",
                stations=listed(lonely, 3),
            )
        )
    trust = 1 / (1 / EVEN_YEARS + 1 / (pooled_years + _BRAZIL_YEARS[0]))
    pooled: list[Parameters] = []
    for site, own_mm, count, (growth, shape), weight in zip(sites, maxima_mm, years, regional.tolist(), trust):
        if count >= MIN_YEARS:
            most = _HUBER * _YEARLY_DEVIATION * np.sqrt(count) / weight
            growth += np.clip((growth_of(own_mm, shape) - growth) * count / (count + weight), -most, most)
        columns: dict[str, object] = {"growth": float(np.clip(growth, *LIMITS["growth"])), "growth_xi": shape}
        if inside[len(pooled)]:
            columns[ATLAS.name] = atlas.version
        pooled.append(replace(site, optional={**site.optional, **columns}))
    return pooled


def _among(
    rows: np.ndarray, where_km: FloatArray, maxima_mm: Sequence[FloatArray], years: np.ndarray
) -> tuple[FloatArray, FloatArray]:
    """For these gauges, the growth and shape that the others give, and how many years those stand for."""
    usual = Growth()
    steps = np.array([rises(own) if count >= SHAPE_YEARS else (0, 0) for own, count in zip(maxima_mm, years)])
    growths = np.array([growth_of(own, usual.growth_xi) if n >= MIN_YEARS else 0 for own, n in zip(maxima_mm, years)])
    found = []
    for row in rows:
        # A gauge without a position is taken to be near.
        weights = years * matern(np.nan_to_num(np.linalg.norm(where_km - where_km[row], axis=1)), _REGION_KM)
        (first, second), count = weights @ steps, weights @ (years >= SHAPE_YEARS)
        own_shape = np.log2(second / first) if min(first, second) > 0 else usual.growth_xi
        shape = np.average([own_shape, usual.growth_xi], weights=[count, _BRAZIL_YEARS[1]])
        weights *= (years >= MIN_YEARS) & (np.arange(len(years)) != row)
        growth = np.average([*growths, usual.growth], weights=[*weights, _BRAZIL_YEARS[0]])
        found.append((growth, np.clip(shape, *POOLED_SHAPES), weights.sum()))
    return np.array(found)[:, :2], np.array(found)[:, 2]
