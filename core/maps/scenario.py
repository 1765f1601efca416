"""A change table on a map."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.settings import Method
from ..daily.scenario import changed, ratios_at
from ..spatial.estimators import FULL_RECORD_YEARS, Gauges, Places, Weighted
from ..tables.geometry import lon_lat, positions_km
from ..tables.parameters import Parameters


class CellChange:
    """The gauges' ratios, carried to each cell by inverse distance, and applied there."""

    def __init__(self, gauges: Sequence[Parameters], rows: Sequence[Mapping[str, object]], feedback: Feedback) -> None:
        ratios = ratios_at(gauges, rows, feedback)
        total, wet_days, sd = ratios.swapaxes(0, 1)
        as_the_mean = np.isnan(sd) & ~np.isnan(sd).all(axis=0)
        sd[as_the_mean] = np.divide(total, wet_days, out=np.zeros(sd.shape), where=wet_days > 0)[as_the_mean]
        years = np.array([gauge.years or FULL_RECORD_YEARS for gauge in gauges], float)
        network = Gauges(positions_km(*lon_lat([gauge.station for gauge in gauges])), years, np.empty(0))
        self._ratios = Weighted(network, ratios.reshape(len(ratios), -1), Method.INVERSE_DISTANCE)

    def __call__(self, sites: Sequence[Parameters], distance_km: FloatArray) -> list[Parameters]:
        ratios = self._ratios.predict(Places(distance_km, np.empty(0), np.empty(0)))
        return _changed(sites, ratios.round(12).reshape(len(sites), -1, 12))


class EvenChange:
    """The same ratios at every cell, for a map that has no gauges."""

    def __init__(self, site: Parameters, rows: Sequence[Mapping[str, object]], feedback: Feedback) -> None:
        if any(row.get("station") not in (None, "") for row in rows):
            raise ClimabrError(tr("A map from the atlas has no stations. Leave them out of the change table."))
        self._ratios = ratios_at([site], rows, feedback)[0]

    def __call__(self, sites: Sequence[Parameters], distance_km: FloatArray) -> list[Parameters]:
        return _changed(sites, np.repeat([self._ratios], len(sites), axis=0))


def _changed(sites: Sequence[Parameters], ratios: FloatArray) -> list[Parameters]:
    try:
        return [changed(site, *own) for site, own in zip(sites, ratios)]
    except ClimabrError as error:
        raise ClimabrError(tr("In part of the map, {reason}", reason=error)) from None
