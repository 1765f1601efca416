"""Ungauged sites and maps."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import geopandas
import numpy as np
import pandas as pd

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..base.settings import (
    RunSettings,
    Season,
    version,
)
from ..base.typed_lists import Typed
from ..jobs import atlas as atlas_job
from ..jobs import interpolate as interpolate_job
from ..jobs import map_statistics as map_statistics_job
from ..jobs.ports import Caption, RasterOutput
from ..spatial.grid import Grid
from ..storage.staging import staged
from ..tables import columns
from .call import Call, File
from .frames.cells import reproject
from .frames.output import FrameOutput
from .frames.rasters import RasterFile, load_rasterio, write_geotiff


class Map(NamedTuple):
    cells: geopandas.GeoDataFrame
    isohyets: geopandas.GeoDataFrame
    zones: geopandas.GeoDataFrame | None
    difference: geopandas.GeoDataFrame | None


def atlas(
    targets: pd.DataFrame | None = None,
    *,
    town: str | None = None,
    point: Sequence[float] | None = None,
    parameters: pd.DataFrame | None = None,
    target_field: str | None = None,
    dem: File | None = None,
    report: File | None = None,
) -> geopandas.GeoDataFrame:
    """The parameter layer of any places in Brazil, from the built-in atlas, with its error `annual_se`.

        statistics, series = climabr.generate(climabr.atlas(town="Sinop, MT"), years=1000)

    targets, target_field: points or polygons, as in `interpolate`.
    town: its name and state, in any case, with or without accents.
    point: a longitude and a latitude, in degrees.
    parameters: those of your own gauges, which correct the atlas near them.
    dem: an elevation raster in metres, for the sites' altitudes. It needs rasterio.
    report: an HTML file to write.
    """
    if isinstance(targets, str) and town is None:
        targets, town = None, targets
    with Call("atlas", locals()) as call:
        atlas_job.run(
            call.settings(atlas_job.Settings),
            call.optional_source("targets"),
            point_of(point),
            call.optional_source("parameters"),
            RasterFile(dem) if dem else None,
            call.feedback,
            output=(output := FrameOutput()),
            report=call.report(),
        )
    return output.frame()


def point_of(point: Any) -> tuple[float, float] | None:
    if point is None:
        return None
    try:
        lon, lat = point.split(",") if isinstance(point, str) else getattr(point, "coords", [point])[0]
        return float(lon), float(lat)
    except (TypeError, ValueError, IndexError, NotImplementedError):
        rule = tr("a longitude and a latitude")
        raise ClimabrError(
            tr("{name} is {value}, but must be {rule}.", name="point", value=repr(point), rule=rule)
        ) from None


def interpolate(
    parameters: pd.DataFrame,
    targets: pd.DataFrame,
    *,
    target_field: str | None = None,
    method: str | int = "kriging",
    dem: File | None = None,
    report: File | None = None,
) -> geopandas.GeoDataFrame:
    """The parameter layer of `targets`, points or polygons, from the gauges' `parameters`, with its error `annual_se`.

    target_field: the column that names the sites. By default it is `station`, or they are numbered.
    method: "kriging", "inverse-distance" or "nearest".
    dem: an elevation raster in metres, which is used if it helps. It needs rasterio.
    report: an HTML file to write, with the cross-validation.
    """
    with Call("interpolate", locals()) as call:
        settings, terrain = call.settings(interpolate_job.Settings), RasterFile(dem) if dem else None
        interpolate_job.run(
            settings,
            call.source("parameters"),
            call.source("targets"),
            terrain,
            call.feedback,
            output=(output := FrameOutput()),
            report=call.report(),
        )
    return output.frame()


def map_statistics(
    parameters: pd.DataFrame | None = None,
    area: geopandas.GeoDataFrame | None = None,
    *,
    cell_km: float = map_statistics_job.Settings.cell_km,
    dem: File | None = None,
    statistics: Sequence[str | int] = columns.DEFAULT_BANDS,
    model: str | int = "multiscale",
    years: int = RunSettings.years,
    seed: int = RunSettings.seed,
    durations: Typed = (),
    periods: Typed = (),
    from_month: int | None = None,
    from_day: int = Season.from_day,
    days: int = Season.days,
    dry_mm: float = Season.dry_mm,
    spell: int = Season.spell,
    total_mm: float | None = None,
    change: pd.DataFrame | None = None,
    scenario: str = "",
    geotiff: File | None = None,
    difference_geotiff: File | None = None,
) -> Map:
    """A map from the gauges' `parameters`: its `cells`, as points with their statistics, and `isohyets`. With an
    `area`, `zones` has each polygon's means. With a `change`, `difference` has the cells in per cent of the baseline.

        towns = climabr.map_statistics(parameters, municipalities, periods=[100], geotiff="rain.tif").zones

    parameters: without them, the `area` is mapped from the atlas of Brazil.
    area: polygons. By default it is the gauges' rectangle. Its cells are `cell_km` wide.
    statistics: columns of the statistics layer, `annual_se`, `r_factor` or `r1h_t10`. The isohyets are of the first.
    durations, periods: minutes and years of design rain, which add bands. Periods alone give a day's rain.
    from_month, from_day, days, dry_mm, spell, total_mm: with a month, these add the bands of `season_risk`.
    model, seed, change, scenario: as in `generate`.
    years: the runs that correct the map are 50 times as long, up to 20,000 years.
    dem: as in `interpolate`.
    geotiff, difference_geotiff: a .tif to write, with a band for each statistic. It needs rasterio.
    """
    with Call("map_statistics", locals()) as call:
        settings = call.settings(map_statistics_job.Settings)
        cells, lines, zones, difference = (FrameOutput() for _ in range(4))

        def raster(frame: FrameOutput, file: File | None) -> RasterOutput:
            path = call.enter_context(staged(_geotiff(Path(file)))) if file else None

            def keep(grid: Grid, bands: Sequence[columns.Column], values: FloatArray, caption: Caption) -> None:
                found = {band.name: own for band, own in zip(bands, values)}
                frame((columns.STATION, *bands), grid.crs).write(
                    {"station": np.array(grid.names(), object), **found}, list(zip(*grid.points()))
                )
                if path:
                    write_geotiff(
                        path,
                        f"CLIMABR {version()}. {caption.sources} {caption.season}\n{call.description}",
                        grid,
                        bands,
                        values,
                    )

            return keep

        map_statistics_job.run(
            settings,
            call.optional_source("parameters"),
            call.optional_source("area"),
            call.optional_source("change"),
            RasterFile(dem) if dem else None,
            reproject,
            call.feedback,
            output=raster(cells, geotiff),
            difference=raster(difference, difference_geotiff) if change is not None or difference_geotiff else None,
            isohyets=lines,
            zones=None if area is None else zones,
        )
    return Map(cells.frame(), lines.frame(), *(table.frame() if table.rows else None for table in (zones, difference)))


def _geotiff(path: Path) -> Path:
    load_rasterio()
    if path.suffix.lower() not in (".tif", ".tiff"):
        raise ClimabrError(tr("{name}: the map is a GeoTIFF. Use .tif.", name=path.name))
    return path
