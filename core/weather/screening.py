"""The weather that a station cannot have measured: impossible days, stuck sensors, and months far from its others."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..base.arrays import FloatArray
from ..base.calendar import Calendar
from ..tables.columns import POSSIBLE
from ..tables.stations import Station
from . import physics

_STUCK_DAYS = 10
_MOST_CLEARNESS = 1.2  # a clean, dry sky lets through a tenth more than FAO-56's
_BROKEN_SHARE = 0.25  # of a month's days, that condemn the rest
_ODD_MONTH = {"tmax_c": 6, "tmin_c": 6, "rad_mj": 7, "dew_c": 8, "rh_pc": 25, "wind_ms": 1.5}


def screened(site: Station, calendar: Calendar, values: Mapping[str, FloatArray]) -> dict[str, FloatArray]:
    """Every variable of POSSIBLE, with NaN for those days. The site may lack its position."""
    days = {name: values.get(name, np.full(calendar.days, np.nan)) for name in POSSIBLE}
    clear_mj = physics.clear_sky_mj(site.lat, np.nan_to_num(site.altitude))[calendar.day_of_year]
    crossed = days["tmax_c"] <= days["tmin_c"]
    wrong = {
        **{"tmax_c": crossed, "tmin_c": crossed, "dew_c": days["dew_c"] > days["tmax_c"]},
        **{"rad_mj": (days["rad_mj"] > _MOST_CLEARNESS * clear_mj) | (days["rad_mj"] == 0)},
        **{"wind_ms": days["wind_ms"] == 0, "rh_pc": False},
    }
    for name, (least, most) in POSSIBLE.items():
        own = days[name]
        runs = np.cumsum(np.diff(own, prepend=np.nan) != 0)
        bad = wrong[name] | (own < least) | (own > most) | (np.bincount(runs)[runs] >= _STUCK_DAYS)
        counts = [np.bincount(calendar.month_number, marked) for marked in (bad, ~np.isnan(own))]
        own = np.where(bad | (counts[0] > _BROKEN_SHARE * counts[1])[calendar.month_number], np.nan, own)
        means = pd.Series(own).groupby(calendar.month_number).mean()
        odd = (means - means.groupby(means.index % 12).transform("median")).abs() > _ODD_MONTH[name]
        days[name] = np.where(odd.to_numpy()[calendar.month_number], np.nan, own)
    return with_humidity(days)


def with_humidity(days: Mapping[str, FloatArray]) -> dict[str, FloatArray]:
    """Humidity and the dew point fill each other's gaps."""
    full_kpa = physics.full_vapour_kpa(days["tmax_c"], days["tmin_c"])
    implied = {
        "rh_pc": np.minimum(100 * physics.saturation_kpa(days["dew_c"]) / full_kpa, 100),
        "dew_c": physics.dew_point_c(days["rh_pc"] / 100 * full_kpa),
    }
    return {**days, **{name: np.where(np.isnan(days[name]), other, days[name]) for name, other in implied.items()}}
