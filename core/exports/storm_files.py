"""The formats with a storm on each day: the old CLIMABR's text file, and WEPP's .cli."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..storms.profile import coefficients
from ..storms.series import StormBlock
from ..tables.record import DailyRecord
from ..tables.stations import Station
from ..weather.summary import monthly_means
from .weather import Weather

_LANGLEYS_IN_MJ = 23.9  # for each m²


def _days(blocks: Iterable[StormBlock]) -> Iterator[tuple[int, int, int, float, float, float, float]]:
    """Day, month, year, mm, hours, tp and ip. The last three are 0 on a day without a storm."""
    for block in blocks:
        dates, storms, shapes = block.calendar.date_columns(), block.storms, np.zeros((3, block.calendar.days))
        shapes[:, storms.day] = storms.minutes / 60, storms.tp, storms.ip
        parts = (np.asarray(dates[part]).tolist() for part in ("day", "month", "year"))
        yield from zip(*parts, block.rain_mm.tolist(), *shapes.tolist())


def climabr_lines(blocks: Iterable[StormBlock], with_profile: bool) -> Iterator[str]:
    """Zanetti's (2003) columns, between tabs. A missing day is left out."""
    yield "\t".join(["Dia", "Mes", "Ano", "P(mm)", "D(h)", "tp", "ip", *("abcd" if with_profile else "")])
    for day, month, year, rain_mm, hours, tp, ip in _days(blocks):
        if rain_mm >= 0:
            profile = (coefficients(tp, ip) if rain_mm else (0, 0, 0, 0)) if with_profile else ()
            line = f"{day}\t{month}\t{year}\t{rain_mm:.2f}\t{hours:.3f}\t{tp:.3f}\t{ip:.3f}"
            yield line + "".join(f"\t{value:.6g}" for value in profile)


def require_every_day(record: DailyRecord) -> None:
    if len(gaps := np.flatnonzero(np.isnan(record.usable_mm))):
        raise ClimabrError(
            tr(
                "WEPP needs whole years without gaps, and it lacks {count} days, the first {date}.",
                count=len(gaps),
                date=record.calendar.date_at(gaps[0]),
            )
        )


def lacks_leap_day(year: int) -> bool:
    """Whether a program that takes every fourth year for a leap year is wrong about this one."""
    return year % 100 == 0 and year % 400 != 0


def wepp_weather(record: DailyRecord, weather: Weather | None, days: Mapping[str, FloatArray] | None) -> FloatArray:
    """Days × a .cli's columns of weather. Without a monthly `weather`, the wind's direction is 0."""
    calendar = record.calendar
    daily = (weather.by_month if weather else np.tile([np.nan] * 4 + [0, np.nan], (12, 1)))[calendar.month_index]
    for column, name in enumerate(("tmax_c", "tmin_c", "rad_mj", "wind_ms", "", "dew_c")):
        if days and name:
            known = ~np.isnan(days[name])
            daily[known, column] = days[name][known] * (_LANGLEYS_IN_MJ if name == "rad_mj" else 1)
    daily[:, 1] = np.minimum(daily[:, 0], daily[:, 1])
    return daily


def wepp_lines(
    site: Station,
    record: DailyRecord,
    blocks: Iterable[StormBlock],
    weather: Weather | None,
    every_fourth: bool = True,
    days: Mapping[str, FloatArray] | None = None,
) -> Iterator[str]:
    """With `every_fourth`, years such as 2100 gain the dry 29 February that WEPP expects.

    The `days` of our own weather come before the monthly `weather`. WEPP takes the wind at 10 m.
    """
    calendar, daily = record.calendar, wepp_weather(record, weather, days)
    tmax_c, tmin_c, radiation_ly = (monthly_means(calendar, values) for values in daily.T[:3])
    monthly_mm = np.bincount(calendar.month_index, record.usable_mm) / calendar.years
    # The version has WEPP treat peaks as it does CLIGEN's, so that runs on the two can be compared.
    yield from ("5.30000", "   1   0   0", f"  Station:  {site.id:<44} CLIMABR")
    yield " Latitude Longitude Elevation (m) Obs. Years   Beginning year  Years simulated"
    yield f"{site.lat:9.2f} {site.lon:8.2f} {site.altitude:11.0f}" + "".join(
        f" {value:11d}" for value in (calendar.years, calendar.first_year, calendar.years)
    )
    for title, values in (
        ("max temperature (C)", tmax_c),
        ("min temperature (C)", tmin_c),
        ("solar radiation (Langleys/day)", radiation_ly),
        ("precipitation (mm)", monthly_mm),
    ):
        yield f" Observed monthly ave {title}"
        yield "".join(f" {value:5.1f}" for value in values)
    yield " da mo year  prcp  dur   tp     ip  tmax  tmin  rad  w-vl w-dir  tdew"
    yield "             (mm)  (h)               (C)   (C) (l/d) (m/s)(Deg)   (C)"
    for (day, month, year, rain_mm, hours, tp, ip), own in zip(_days(blocks), daily):
        rest = "{:5.1f} {:5.1f} {:4.0f} {:4.1f} {:5.0f} {:5.1f}".format(*own.tolist())
        shown_h = min(max(hours, 0.01), 24) if rain_mm else 0
        yield f"{day:3d}{month:3d} {year:4d} {rain_mm:6.2f} {shown_h:5.2f} {tp:4.2f} {ip:6.2f} {rest}"
        if every_fourth and (day, month) == (28, 2) and lacks_leap_day(year):
            yield f" 29  2 {year:4d}   0.00  0.00 0.00   0.00 {rest}"
