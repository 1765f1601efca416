"""Statistics of generated series on the cells of a map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import listed, tr
from ..base.settings import ErosivitySettings, Method, Model, RunSettings, Sites
from ..base.threads import in_threads
from ..generation import SiteRun
from ..spatial.contours import contours
from ..spatial.grid import Reproject, make_grid
from ..spatial.interpolation import BLOCK_SITES, Interpolator
from ..spatial.terrain import Elevation, terrain_around
from ..storms.erosivity import storm_erosivity, warn_of_daily_storms
from ..storms.many import Storms
from ..storms.maxima import yearly_maxima
from ..tables.columns import CONTOURS, DEFAULT_BANDS, MAP_BANDS, Column
from ..tables.columns.maps import STORM_BANDS
from ..tables.geometry import lon_lat
from ..tables.stations import Station
from ..tables.statistics import quantile, series_statistics
from .ports import Geometry, Output, RasterOutput
from .source import Source


@dataclass(frozen=True)
class Settings:
    cell_km: float = 5
    statistics: Sequence[str | int] = DEFAULT_BANDS  # by name, or by place in MAP_BANDS
    model: Model = RunSettings.model
    years: int = RunSettings.years
    seed: int = RunSettings.seed


def run(
    settings: Settings,
    parameters: Source,
    area: Source | None,
    dem: Elevation | None,
    reproject: Reproject,
    feedback: Feedback,
    *,
    output: RasterOutput,
    isohyets: Output | None = None,
) -> None:
    bands, gauges = _bands(settings.statistics), parameters.gauges()
    stations, shapes = [gauge.station for gauge in gauges], [shape for _, shape in area.polygons(None)] if area else []
    grid = make_grid(shapes, stations, settings.cell_km, reproject)
    lines = isohyets(CONTOURS, grid.crs, Geometry.LINE) if isohyets else None

    lon, lat = grid.centres(reproject)
    every_lon, every_lat = np.hstack([(lon, lat), lon_lat(stations)])
    terrain = terrain_around(dem, every_lon, every_lat, feedback) if dem else None
    interpolator = Interpolator(gauges, Method.KRIGING, terrain, feedback)
    generating = RunSettings(model=settings.model, years=settings.years, seed=settings.seed)
    values = map_statistics(interpolator, lon, lat, [band.name for band in bands], generating, feedback)
    output(grid, bands, values)
    if lines:
        for value, line in contours(grid, values[0]):
            lines.write_row({"statistic": bands[0].name, "value": value, "unit": bands[0].unit}, line)


def _bands(chosen: Sequence[str | int]) -> list[Column]:
    known: dict[object, Column] = {**dict(enumerate(MAP_BANDS)), **{band.name: band for band in MAP_BANDS}}
    keys = [chosen] if isinstance(chosen, (str, int)) else list(() if chosen is None else chosen)
    if not keys:
        raise ClimabrError(tr("Choose at least one statistic."))
    if unknown := [key for key in keys if key not in known]:
        names = listed([band.name for band in MAP_BANDS], len(MAP_BANDS))
        raise ClimabrError(
            tr('{name} is "{value}". Choose one of: {names}.', name="statistics", value=unknown[0], names=names)
        )
    return list(dict.fromkeys(known[key] for key in keys))


def _cell_statistics(site: SiteRun, names: Sequence[str], feedback: Feedback) -> dict[str, float]:
    if not any(band.name in names for band in STORM_BANDS):
        return series_statistics(site.run(feedback).years)
    erosivity, hour_mm = [], []

    def measure(days: Any) -> None:
        storms, years = Storms.of_days(days), days["year"]
        erosivity.append(storm_erosivity(storms, ErosivitySettings()).sum())
        hour_mm.append(yearly_maxima(storms.wettest_mm(60), years[storms.day], np.arange(years[0], years[-1] + 2)))

    years = site.run(feedback, measure).years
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
