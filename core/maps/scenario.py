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
from ..spatial.estimators import Places, Weighted
from ..spatial.interpolation import Interpolator
from ..tables.parameters import Parameters


class CellChange:
    """The gauges' ratios, carried to each cell by inverse distance, and applied there."""

    def __init__(self, interpolator: Interpolator, rows: Sequence[Mapping[str, object]], feedback: Feedback) -> None:
        ratios = ratios_at(interpolator.gauges, rows, feedback)
        total, wet_days, sd = ratios.swapaxes(0, 1)
        as_the_mean = np.isnan(sd) & ~np.isnan(sd).all(axis=0)
        sd[as_the_mean] = np.divide(total, wet_days, out=np.zeros(sd.shape), where=wet_days > 0)[as_the_mean]
        self._ratios = Weighted(interpolator.network, ratios.reshape(len(ratios), -1), Method.INVERSE_DISTANCE)

    def __call__(self, sites: Sequence[Parameters], distance_km: FloatArray) -> list[Parameters]:
        ratios = self._ratios.predict(Places(distance_km, np.empty(0))).round(12).reshape(len(sites), -1, 12)
        try:
            return [changed(site, *own) for site, own in zip(sites, ratios)]
        except ClimabrError as error:
            raise ClimabrError(tr("In part of the map, {reason}", reason=error)) from None
