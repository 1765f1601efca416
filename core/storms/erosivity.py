"""Rainfall erosivity: each storm's kinetic energy times its highest 30-minute intensity, in MJ·mm/(ha·h)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import tr
from ..base.settings import Energy, ErosivitySettings
from ..quality.screening import screened, screened_intervals
from ..tables.columns.common import monthly_names
from ..tables.intervals import DAY, Intervals
from ..tables.intervals import STORM_GAP_MINUTES as STORM_GAP_MINUTES
from ..tables.table_days import DailyTable
from .many import Storms
from .series import StormBlock, read_storm_days, storm_blocks, warn_of_default_storms

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


def warn_of_daily_storms(feedback: Feedback) -> None:
    feedback.info(tr("Storms under six hours apart count as one. Unless they were fitted to a recorder, R is rough."))


def unit_energy(intensity_mmh: FloatArray, equation: Energy) -> FloatArray:
    """MJ per hectare for each mm of rain."""
    if equation == Energy.WISCHMEIER_SMITH:  # in the metric units of Foster et al. (1981)
        return np.maximum(0.119 + 0.0873 * np.log10(np.clip(intensity_mmh, 1e-9, 76)), 0)
    rate = 0.05 if equation == Energy.BROWN_FOSTER else 0.08
    return 0.29 * (1 - 0.72 * np.exp(-rate * intensity_mmh))


def _energy(storms: Storms, equation: Energy) -> FloatArray:
    """An exponential limb spreads its depth evenly over its range of intensities."""
    peak_mmh = storms.ip * storms.depth_mm * 60 / storms.minutes
    intensities = peak_mmh[:, None] * (1 + np.expm1(-storms.decay)[:, None] * (_NODES + 1) / 2)
    return storms.depth_mm * (unit_energy(intensities, equation) @ _WEIGHTS) / 2


def storm_erosivity(storms: Storms, settings: ErosivitySettings) -> FloatArray:
    """EI30 of each profile, by itself."""
    found = _energy(storms, settings.energy) * 2 * storms.wettest_mm(30)
    return np.where(storms.depth_mm >= settings.least_mm, found, 0)


def event_erosivity(storms: Storms, start_minutes: FloatArray, settings: ErosivitySettings) -> FloatArray:
    """The same, where storms under six hours apart are one event, whose EI30 goes to its first."""
    begins, found = storms.day * float(DAY) + start_minutes, np.zeros(len(storms.day))
    events = np.flatnonzero(begins - np.append(-np.inf, (begins + storms.minutes)[:-1]) >= STORM_GAP_MINUTES)
    if len(events):
        energy, depth_mm = (np.add.reduceat(own, events) for own in (_energy(storms, settings.energy), storms.depth_mm))
        found[events] = (
            energy * 2 * np.maximum.reduceat(storms.wettest_mm(30), events) * (depth_mm >= settings.least_mm)
        )
    return found


def series_erosivity(blocks: Iterable[StormBlock], settings: ErosivitySettings) -> FloatArray:
    """Complete years × 12 months."""
    parts = []
    for block in blocks:
        month = np.searchsorted(block.calendar.month_edges, block.storms.day, side="right") - 1
        sums = np.bincount(
            month, event_erosivity(block.storms, block.start_minutes, settings), 12 * block.calendar.years
        )
        parts.append(sums.reshape(-1, 12)[block.complete_years()])
    return np.concatenate(parts)


def interval_erosivity(intervals: Intervals, settings: ErosivitySettings) -> FloatArray:
    """Complete years × 12 months. A storm counts in its first month."""
    years, step = intervals.usable_years(1)
    if step > 30:
        raise ClimabrError(tr("its step is {step} minutes, too coarse for the wettest 30 minutes.", step=step))
    wet, calendar, events = intervals.wet, intervals.calendar, intervals.storm_rows()
    if not len(events):
        return np.zeros((years.sum(), 12))
    energy = np.add.reduceat(wet.rain_mm * unit_energy(wet.rain_mm * 60 / wet.minutes, settings.energy), events)
    half_hour_mm = np.maximum.reduceat(wet.wettest_from_each_row_mm(30), events)
    erosive = np.add.reduceat(wet.rain_mm, events) >= settings.least_mm - 1e-6
    month = (
        wet.start[events].astype("datetime64[m]").astype("datetime64[M]").astype(int)
        - (calendar.first_year - 1970) * 12
    )
    return (
        np.bincount(month, energy * 2 * half_hour_mm * erosive, 12 * calendar.years)
        .astype(float)
        .reshape(-1, 12)[years]
    )


def erosivity_columns(monthly: FloatArray) -> dict[str, float]:
    if not len(monthly):
        raise ClimabrError(tr("its series has no complete year."))
    means = monthly.mean(axis=0)
    return {"years": len(monthly), "r_factor": float(means.sum()), **dict(zip(monthly_names("ei30"), means.tolist()))}


def station_erosivities(
    table: DailyTable, settings: ErosivitySettings, feedback: Feedback
) -> Iterator[tuple[str, dict[str, float]]]:
    in_steps = "time" in table.columns
    if not in_steps:
        warn_of_default_storms(table, feedback)
        warn_of_daily_storms(feedback)

    def compute(station: str) -> tuple[str, dict[str, float]]:
        if in_steps:
            intervals = screened_intervals(table, station, settings.screen, feedback)
            return station, erosivity_columns(interval_erosivity(intervals, settings))
        record, storms = read_storm_days(table, station, feedback, is_screened=True)
        blocks = storm_blocks(record if storms else screened(record, settings.screen, feedback), storms, 1, feedback)
        return station, erosivity_columns(series_erosivity(blocks, settings))

    return usable(feedback.steps(table.stations), compute, feedback)
