"""Daily rain for SWAT 2012's interfaces and for SWAT+."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..tables.record import DailyRecord
from ..tables.stations import Station
from .storm_files import lacks_leap_day

MISSING = -99.0  # SWAT generates a value for such a day


def swat_lines(record: DailyRecord) -> Iterator[str]:
    """Years such as 2100 gain the dry 29 February that SWAT 2012 expects."""
    calendar = record.calendar
    marches = calendar.month_edges[2::12][list(map(lacks_leap_day, calendar.year_numbers.tolist()))]
    yield f"{calendar.first_year:04d}0101"
    yield from (f"{rain_mm:.2f}" for rain_mm in np.insert(np.nan_to_num(record.usable_mm, nan=MISSING), marches, 0))


def swat_index(sites: Sequence[Station]) -> Iterator[str]:
    yield "ID,NAME,LAT,LONG,ELEVATION"
    for number, site in enumerate(sites, start=1):
        yield f"{number},{site.id},{site.lat:.4f},{site.lon:.4f},{site.altitude:.0f}"


def swat_plus_lines(site: Station, record: DailyRecord) -> Iterator[str]:
    calendar, rain_mm = record.calendar, np.nan_to_num(record.usable_mm, nan=MISSING)
    yield f"{site.id}.pcp: Precipitation data - file written by CLIMABR"
    yield "nbyr     tstep       lat       lon      elev"
    yield f"{calendar.years:4d} {0:9d} {site.lat:9.3f} {site.lon:9.3f} {site.altitude:9.3f}"
    for year, days in zip(calendar.year_numbers, np.split(rain_mm, calendar.year_edges[1:-1])):
        yield from (f"{year:4d} {day:4d} {value:10.5f}" for day, value in enumerate(days.tolist(), start=1))


def swat_plus_index(sites: Sequence[Station]) -> Iterator[str]:
    yield from ("pcp.cli: Precipitation file names - file written by CLIMABR", "filename")
    yield from sorted(f"{site.id}.pcp" for site in sites)  # SWAT+ finds a name by bisection
