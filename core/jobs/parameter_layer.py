"""A parameter layer written again, with more in it."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from ..base.i18n import tr
from ..tables import columns
from ..tables.parameters import Parameters
from .ports import Output
from .source import Source

_KEPT = ("annual_se", "nearest_km", "outside", *(column.name for column in columns.WEATHER_PARAMETERS))


def parameter_sink(
    output: Output, layer: Source, with_weather: bool = False
) -> Callable[[Parameters, Mapping[str, object]], None]:
    """What writes a site of the layer and more columns. It keeps the site's errors and its weather."""
    schema = columns.SITE_PARAMETERS if layer.field("annual_se") else columns.PARAMETERS
    with_weather = with_weather or any(layer.field(column.name) for column in columns.WEATHER_PARAMETERS)
    sink = output(schema + columns.WEATHER_PARAMETERS * with_weather, layer.crs)

    def write(site: Parameters, more: Mapping[str, object]) -> None:
        row = layer.rows[site.station.id]
        sink.write_row({**{name: row.values.get(name) for name in _KEPT}, **site.to_row(), **more}, row.point)

    return write


def warn_of_lost_weather(gauges: Source) -> None:
    if any(row.values.get(columns.WEATHER_FROM.name) for row in gauges.rows.values()):
        gauges.feedback.warn(
            tr("The gauges' own weather is not interpolated. In Brazil, the sites will take the atlas's.")
        )
