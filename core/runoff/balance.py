"""Whether a basin's flow can be that of its rain and its area."""

from __future__ import annotations

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr

# Shares of the rain. Semi-arid rivers carry a few per cent. An area 1,000 times too large always gives under 0.1%.
_DOUBTFUL, _IMPOSSIBLE = 0.01, 0.001


def check_balance(station: str, flow_mm: FloatArray, rain_mm: FloatArray, area_km2: float, feedback: Feedback) -> None:
    """Both are in mm, on the same days."""
    values = {"flow": 365.25 * flow_mm.mean(), "rain": 365.25 * rain_mm.mean(), "area": area_km2}
    if values["flow"] > values["rain"]:
        raise ClimabrError(
            tr(
                "its runoff exceeds its rain: {flow:.0f} against {rain:.0f} mm a year. Check that the area is "
                "{area:.10g} km², and that flow is in m³/s.",
                **values,
            )
        )
    if values["flow"] < _IMPOSSIBLE * values["rain"]:
        raise ClimabrError(
            tr(
                "its runoff, {flow:.2g} mm a year, is under 0.1% of its rain, {rain:.0f} mm. Check that the area is "
                "{area:.10g} km², and that flow is in m³/s.",
                **values,
            )
        )
    if values["flow"] < _DOUBTFUL * values["rain"]:
        feedback.warn(
            tr(
                "{station}: its runoff is under 1% of its rain. Check that the area is {area:.10g} km².",
                station=station,
                **values,
            )
        )
