"""Statistics of generated series on the cells of a map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import FloatArray
from ..columns import STORM_BANDS
from ..feedback import Feedback
from ..frequency.maxima import yearly_maxima
from ..generation import SiteRun
from ..i18n import listed, tr
from ..settings import ErosivitySettings, RunSettings, Sites
from ..stations import Station
from ..storms.erosivity import storm_erosivity, warn_of_daily_storms
from ..storms.many import Storms
from ..threads import in_threads
from ..validation.statistics import quantile, series_statistics
from .interpolation import BLOCK_SITES, Interpolator


def _cell_statistics(run: SiteRun, names: Sequence[str], feedback: Feedback) -> dict[str, float]:
    if not any(band.name in names for band in STORM_BANDS):
        return series_statistics(run.run(feedback).years)
    erosivity, hour_mm = [], []

    def measure(days: Any) -> None:
        storms, years = Storms.of_days(days), days["year"]
        erosivity.append(storm_erosivity(storms, ErosivitySettings()).sum())
        hour_mm.append(yearly_maxima(storms.wettest_mm(60), years[storms.day], np.arange(years[0], years[-1] + 2)))

    years = run.run(feedback, measure).years
    hourly = {"r_factor": sum(erosivity) / len(years), "r1h_t10": quantile(np.concatenate(hour_mm), 0.9)}
    return {**series_statistics(years), **hourly}


def map_statistics(
    interpolator: Interpolator,
    lon: FloatArray,
    lat: FloatArray,
    names: Sequence[str],
    settings: RunSettings,
    feedback: Feedback,
) -> FloatArray:
    """Statistics × cells. Every cell gets the same random numbers, so that only the climate differs between them."""
    settings = replace(settings, sites=Sites.SAME_NUMBERS)
    values = np.empty((len(names), len(lon)))
    outside = off_terrain = 0
    for start in range(0, len(lon), BLOCK_SITES):
        block = slice(start, start + BLOCK_SITES)
        cells = [Station("", None, x, y) for x, y in zip(lon[block].tolist(), lat[block].tolist())]
        estimates = list(interpolator.estimate(cells))
        found = in_threads(lambda one: _cell_statistics(SiteRun(one.parameters, settings), names, feedback), estimates)
        for cell, (estimate, statistics) in enumerate(zip(estimates, found), start):
            feedback.progress(cell / len(lon))
            statistics["annual_se"] = estimate.annual_se
            values[:, cell] = [statistics[name] for name in names]
            outside += estimate.outside
            off_terrain += estimate.off_terrain
    feedback.info(tr("Cells generated: {count}.", count=len(lon)))
    if "r_factor" in names:
        warn_of_daily_storms(feedback)
    if outside:
        feedback.warn(tr("{count} cells lie outside the gauge network, so their rain is extrapolated.", count=outside))
    if off_terrain:
        feedback.warn(
            tr("The elevation model misses {count} cells, which were kriged without terrain.", count=off_terrain)
        )
    if empty := [name for name, band in zip(names, values) if np.isnan(band).all()]:
        feedback.warn(tr("These bands are empty, since the years are too few: {bands}.", bands=listed(empty)))
    return values
