"""The weather other than rain."""

from __future__ import annotations

import geopandas
import pandas as pd

from ..jobs import fit_weather as fit_weather_job
from ..jobs import generate_weather as generate_weather_job
from .call import Call, File
from .frames.output import FrameOutput


def fit_weather(
    parameters: pd.DataFrame, records: pd.DataFrame, *, report: File | None = None
) -> geopandas.GeoDataFrame:
    """The `parameters`, with the weather of each station's own `records`. In Brazil, the atlas gives what they lack.

    report: an HTML file to write.
    """
    with Call("fit_weather", locals()) as call:
        sources, output = (call.source("parameters"), call.source("records")), FrameOutput()
        fit_weather_job.run(*sources, call.feedback, output=output, report=call.report())
    return output.frame()


def generate_weather(
    parameters: pd.DataFrame,
    series: pd.DataFrame,
    *,
    seed: int = 1,
    change: pd.DataFrame | None = None,
    neighbours: str | int = "as-the-rain",
) -> pd.DataFrame:
    """The `series` with `tmax_c`, `tmin_c`, `rad_mj`, `dew_c`, `rh_pc`, `wind_ms` (at 10 m) and `evap_mm`.

    parameters: its stations. One without weather columns takes the atlas's, at its position and altitude.
    seed: the same one gives the same weather.
    change: rows of `month`, and the degrees to add to `tmax_c` and `tmin_c`.
    neighbours: "as-the-rain", "independent" or "together".
    """
    with Call("generate_weather", locals()) as call:
        sources = call.source("parameters"), call.source("series"), call.optional_source("change")
        settings, output = call.settings(generate_weather_job.Settings), FrameOutput()
        generate_weather_job.run(settings, *sources, call.feedback, output=output)
    return output.frame()
