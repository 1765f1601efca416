"""Which gauges can take part in an interpolation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import spatial

from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import listed, tr
from ..tables.geometry import lon_lat, positions_km
from ..tables.parameters import Parameters

MAX_GAUGES = 100_000
FAR_KM = 500.0
SAME_SPOT_KM = 0.01


def screen_gauges(gauges: Sequence[Parameters], feedback: Feedback) -> list[Parameters]:
    """The gauges that have a position and some rain. What is odd about the rest is named in the log."""
    elsewhere = [gauge.station for gauge in gauges if gauge.station.located and not _at_origin(gauge)]
    near_origin = bool(elsewhere) and bool(np.hypot(*lon_lat(elsewhere)).min() < 2)

    def check(gauge: Parameters) -> Parameters:
        if not gauge.station.located:
            raise ClimabrError(tr("it has no position. Give it a point, in a layer that has its CRS."))
        if _at_origin(gauge) and elsewhere and not near_origin:
            raise ClimabrError(tr("it lies at 0°, 0°, far from the rest. Correct its position."))
        if not gauge.monthly.pwd.any():
            raise ClimabrError(tr("it never rains there."))
        return gauge

    kept = list(usable(gauges, check, feedback, lambda gauge: gauge.station.id))
    if len(kept) > MAX_GAUGES:
        raise ClimabrError(
            tr(
                "{count} gauges are too many: the limit is {limit}. Select those of your region.",
                count=len(kept),
                limit=MAX_GAUGES,
            )
        )
    _name_oddities(kept, feedback)
    return kept


def _at_origin(gauge: Parameters) -> bool:
    return abs(gauge.station.lon) < 1e-3 and abs(gauge.station.lat) < 1e-3


def _name_oddities(gauges: Sequence[Parameters], feedback: Feedback) -> None:
    if len({gauge.wet_threshold_mm for gauge in gauges}) > 1:
        feedback.warn(tr("The gauges were fitted with different wet thresholds. The sites take the lowest."))
    if len(gauges) < 2:
        return
    ids = np.array([gauge.station.id for gauge in gauges], dtype=object)
    positions = positions_km(*lon_lat([gauge.station for gauge in gauges]))
    neighbour_km = spatial.cKDTree(positions).query(positions, k=2)[0][:, 1]
    if shared := ids[neighbour_km < SAME_SPOT_KM].tolist():
        feedback.warn(
            tr("These gauges share their spot with another. All are used: {stations}.", stations=listed(shared))
        )
    if far := ids[neighbour_km > max(FAR_KM, 10 * np.median(neighbour_km))].tolist():
        feedback.warn(
            tr("These gauges lie far from all others. Check their positions: {stations}.", stations=listed(far))
        )
