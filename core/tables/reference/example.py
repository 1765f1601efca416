"""The parameters of the example: the 11 thesis gauges."""

from __future__ import annotations

from ..parameters import Parameters
from ..stations import Station
from . import thesis_months, thesis_stations


def example_parameters() -> list[Parameters]:
    """The thesis gives no skew, so each month takes the gamma distribution's, 2·sd/mean."""
    gauges = []
    for gauge in thesis_stations():
        row: dict[str, object] = {"years": gauge["years"]}
        for month in thesis_months(gauge["station"]):
            values = {name: float(month[name]) for name in ("mean", "sd", "pww", "pwd")}
            values["skew"] = 2 * values["sd"] / values["mean"]
            row.update({f"{name}_{int(month['month']):02}": value for name, value in values.items()})
        position = (float(gauge[name]) for name in ("lon", "lat", "altitude"))
        gauges.append(Parameters.from_row(Station(gauge["station"], gauge["name"], *position), row))
    return sorted(gauges, key=lambda gauge: gauge.station.id)
