"""The weather beside the rain in a file: its columns, what cannot be in them, and its hours as days."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import listed, tr
from ..base.settings import ImportSettings
from ..tables import titles
from ..tables.columns import POSSIBLE
from ..tables.readings import Readings
from ..tables.stations import Station
from ..weather.physics import WIND_HEIGHT_M, wind_at_2_m
from .text.table import TextTable
from .timed_readings import TimedReadings

_CODES = (-9999, -999.9, -999, -99.9, -99, 999.9, 9999, 9999.9)  # for a missing value
_STARTS = {
    **{"tmax_c": ("tmax", "tempmax"), "tmin_c": ("tmin", "tempmin"), "rad_mj": ("radia", "solar", "allsky")},
    **{"rh_pc": ("umid", "humid"), "wind_ms": ("vento", "wind")},
}
_WRONG_SHARE = 0.1  # of a column's values, which shows that its unit is another
_LEAST_HOURS, _SUNNY_HOURS = 22, range(7, 17)


def weather_in(
    table: TextTable, columns: Mapping[str, int | None], scales: Mapping[str, float] | None = None
) -> dict[str, FloatArray]:
    """The numbers of these columns, times their `scales`. Whatever is wrong with them never costs the file its rain."""
    found = {}
    for name, column in ((name, column) for name, column in columns.items() if column is not None):
        try:
            values = table.numbers(column)
        except ClimabrError as error:
            table.warn(tr('"{title}" was not read: {cause}', title=table.titles[column], cause=error))
            continue
        values, (least, most) = np.where(np.isin(values, _CODES), np.nan, values), POSSIBLE[name]
        if scale := (scales or {}).get(name):
            values = values * scale
            if name == "rad_mj":  # a radiometer reads under zero at night
                values = np.maximum(values, 0)
        wrong, known = (values < least) | (values > most), ~np.isnan(values)
        if wrong.any():
            said = {
                "title": table.titles[column],
                "count": int(wrong.sum()),
                "name": name,
                "least": least,
                "most": most,
            }
            is_unit = wrong.sum() > _WRONG_SHARE * known.sum()
            table.warn(
                tr('"{title}" was not read: {name} lies between {least} and {most}. Is it in another unit?', **said)
                if is_unit
                else tr(
                    '{count} values of "{title}" are not between {least} and {most}, and were left missing.', **said
                )
            )
            values[wrong | is_unit] = np.nan
        if not np.isnan(values).all():
            found[name] = values
    return found


def own_weather(table: TextTable) -> dict[str, FloatArray]:
    """By the titles that users give. Wind is taken to be at 10 m, unless its title says 2 m."""
    columns, scales = {name: table.column(known) for name, known in titles.WEATHER.items()}, {}
    if columns["wind_ms"] is None:
        columns["wind_ms"], scales["wind_ms"] = table.column(titles.LOW_WIND), 1 / wind_at_2_m(WIND_HEIGHT_M)
    if unread := [
        title
        for title, key in zip(table.titles, table.keys)
        if any(key.startswith(start) and columns[name] is None for name, start in _STARTS.items())
    ]:
        said = tr(
            "these were not read as weather, since their title or unit is not known: {titles}.", titles=listed(unread)
        )
        table.feedback.info(f"{table.name}: {said}")
    return weather_in(table, columns, scales)


def days_of_hours(station: Station, parts: Sequence[TimedReadings], settings: ImportSettings) -> Iterator[Readings]:
    """By the local calendar. A day needs nearly all its hours, and its radiation every sunny one."""
    frames = [pd.DataFrame(dict(part.weather), part.starts(settings) // 60) for part in parts if part.weather]
    if not frames:
        return
    hours = pd.concat(frames).groupby(level=0).mean()
    days = hours.groupby(hours.index // 24)
    for name in hours.columns:
        values = days[name].agg({"tmax_c": "max", "tmin_c": "min", "rad_mj": "sum"}.get(name, "mean"))
        needed = np.isin(hours.index % 24, _SUNNY_HOURS) | (name != "rad_mj")
        counts = (hours[name].notna() & needed).groupby(hours.index // 24).sum()
        values = values[counts >= (len(_SUNNY_HOURS) if name == "rad_mj" else _LEAST_HOURS)].round(2)
        if len(values):
            dates, zeros = values.index.to_numpy(np.int64).astype("datetime64[D]"), np.zeros(len(values), np.uint8)
            yield Readings(
                station, dates, values.to_numpy(float), zeros, zeros, name
            )  # they rank below a daily reading
