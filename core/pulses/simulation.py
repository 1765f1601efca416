"""Generating from Bartlett-Lewis parameters, a year at a time."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..base.arrays import FloatArray
from ..base.calendar import Calendar
from ..base.dates import month_in
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import tr
from ..base.numbers import number_in
from ..base.randomness import Streams
from ..base.settings import Variant
from ..tables.intervals import DAY, Intervals, minute_of
from ..tables.parameters import require
from ..tables.stations import station_id
from .model import NAMES, Pulses

# A storm with a small η lasts for weeks, so those of the year before the first are generated too.
WARM_UP_YEARS = 1
_MOST_CELLS_AN_HOUR = 200


def read_stations(rows: Sequence[Mapping[str, object]], feedback: Feedback) -> list[tuple[str, list[Pulses | None]]]:
    """Each station's months, in order of id. A table without a station column is of the station "1"."""
    by_station: dict[str, list[Mapping[str, object]]] = {}
    for row in rows:
        by_station.setdefault(station_id(row.get("station")) or "1", []).append(row)
    return list(usable(sorted(by_station), lambda station: (station, read_months(by_station[station])), feedback))


def read_months(rows: Sequence[Mapping[str, object]]) -> list[Pulses | None]:
    """A station's 12 rows, checked. Without a `variant` they are of variant 0."""
    by_month = {month_in(row.get("month")): row for row in rows}
    if len(rows) != 12 or set(by_month) != set(range(1, 13)):
        raise ClimabrError(tr("it needs one row for each month from 1 to 12, and has {count} rows.", count=len(rows)))
    months: list[Pulses | None] = []
    for month in range(1, 13):
        rate, nu, mu_x, alpha, phi, kappa = values = [number_in(by_month[month], name) for name in NAMES]
        if rate == 0:
            months.append(None)
            continue
        for name, value in zip(NAMES, values):
            least = int(name == "alpha")
            require(value > least, f"{name} ({month})", value, tr("it must be above {least}", least=least))
        variant = number_in(by_month[month], "variant")
        variant = 0 if math.isnan(variant) else variant
        require(variant in (0, 1), "variant", variant, tr("it must be 0 or 1"))
        months.append(model := Pulses(rate, nu, mu_x, alpha, phi, kappa, Variant(int(variant))))
        require(
            rate * model.cells <= _MOST_CELLS_AN_HOUR,
            f"lambda ({month})",
            rate,
            tr("that makes too many cells an hour"),
        )
    return months


def _cells(model: Pulses, first_h: float, hours: float, rng: np.random.Generator) -> FloatArray:
    """Rows of start and end (in hours) and intensity (mm/h), for the storms that arrive in one month."""
    storms = rng.poisson(model.rate * hours)
    origin, eta = first_h + hours * rng.random(storms), rng.gamma(model.alpha, 1 / model.nu, storms)
    active = rng.exponential(1 / model.phi, storms)  # in units of 1/η
    storm = np.append(np.arange(storms), np.repeat(np.arange(storms), rng.poisson(model.kappa * active)))
    delay = active[storm] * rng.random(len(storm))
    delay[:storms] = 0
    start = origin[storm] + delay / eta[storm]
    length, strength = rng.standard_exponential((2, len(storm)))
    return np.array([start, start + length / eta[storm], strength * model.intensity(eta)[storm]])


def _steps(cells: FloatArray, steps: int, step_h: float) -> FloatArray:
    """The cells' rain in each step from hour 0."""
    start, end = np.clip(cells[:2] / step_h, 0, steps)
    inside = end > start
    start, end, per_step = start[inside], end[inside], cells[2, inside] * step_h
    first, last = start.astype(np.int64), np.ceil(end).astype(np.int64) - 1

    def tally(index: np.ndarray, weights: FloatArray | None = None) -> FloatArray:
        return np.bincount(index, weights, steps + 1).astype(float)

    whole = np.cumsum(tally(first, per_step) - tally(last + 1, per_step))
    rain = whole - tally(first, per_step * (start - first)) - tally(last, per_step * (last + 1 - end))
    raining = np.cumsum(tally(first) - tally(last + 1)) > 0  # counted apart, so that rounding leaves a dry step at 0
    return np.where(raining, np.maximum(rain, 1e-9), 0)[:steps]


def generate_pulses(
    station: str, months: Sequence[Pulses | None], first_year: int, years: int, step: int, seed: int
) -> Iterator[Intervals]:
    """Storms carry on over the ends of months and years."""
    rng, carried = Streams(seed, station).rng("pulses"), np.zeros((3, 0))
    for year in range(first_year - WARM_UP_YEARS, first_year + years):
        calendar = Calendar(year, 1)
        spans = zip(months, 24.0 * calendar.month_edges, 24.0 * calendar.month_lengths)
        cells = np.hstack([carried, *(_cells(model, first_h, hours, rng) for model, first_h, hours in spans if model)])
        if year >= first_year:
            rain_mm = _steps(cells, calendar.days * DAY // step, step / 60)
            yield Intervals.from_steps(station, int(minute_of(calendar.first_date)), step, rain_mm)
        hours = 24.0 * calendar.days
        carried = cells[:, cells[1] > hours] - [[hours], [hours], [0]]
