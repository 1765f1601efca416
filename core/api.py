"""The main jobs on DataFrames and GeoDataFrames, with the columns of the plugin's tables.

    stations, records = climabr.read_records("downloads", coordinates="stations.csv")
    statistics, series = climabr.generate(climabr.fit(stations, records), years=500)

Depths are in mm. A choice is given by its name or by its number in the plugin. What a user can mend raises
`ClimabrError`, and a station that cannot be used is skipped, with a warning in the `climabr` log.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Union

import geopandas
import pandas as pd

from . import columns, example
from .charts.report import staged_report
from .choices import chosen, settings_of
from .feedback import Feedback
from .fitting import fit_network
from .frames.building import blocks_frame, parameters_frame, rows_frame, stations_frame
from .frames.files import listed_positions
from .frames.points import PointFrame
from .frames.tables import FrameTable
from .generation import run_sites, usable_sites
from .records import importing
from .records.coordinates import locate
from .records.summary_file import read_summaries
from .settings import MAX_DAILY_MM, WET_THRESHOLD_MM, Conventions, FitSettings, ImportSettings, Method, RunSettings
from .validation.judging import validation_rows

Files = Union[str, os.PathLike, Iterable[Union[str, os.PathLike]]]


class Records(NamedTuple):
    stations: geopandas.GeoDataFrame
    records: pd.DataFrame


class Generated(NamedTuple):
    statistics: geopandas.GeoDataFrame
    series: pd.DataFrame | None


def _paths(files: Files) -> list[Path]:
    return [Path(files)] if isinstance(files, (str, os.PathLike)) else list(map(Path, files))


def read_records(
    files: Files,
    coordinates: Any = None,
    *,
    max_mm: float = MAX_DAILY_MM,
    utc_offset_h: float = ImportSettings.utc_offset_h,
    day_end_hour: int = ImportSettings.day_end_hour,
    missing_pc: float = ImportSettings.missing_pc,
    stamps_at_end: bool = False,
    date_order: str | int = "detect",
    decimal_mark: str | int = "detect",
) -> Records:
    """The stations and the daily table in files, zips or folders. Sub-daily rain comes as daily totals.

    `coordinates` is a file or a frame of positions. `date_order` ("day-first", "month-first") and `decimal_mark`
    ("comma", "point") settle what a file leaves ambiguous.
    """
    feedback, conventions = Feedback(), settings_of(Conventions, date_order=date_order, decimal_mark=decimal_mark)
    settings = settings_of(
        ImportSettings,
        max_mm=max_mm,
        utc_offset_h=utc_offset_h,
        day_end_hour=day_end_hour,
        missing_pc=missing_pc,
        stamps_at_end=stamps_at_end,
        conventions=conventions,
    )
    listing = listed_positions(coordinates, conventions, feedback)
    gauges = list(importing.read_records(_paths(files), settings, feedback))
    stations = locate([gauge.station for gauge in gauges], listing, feedback)
    rows = (({**station.columns(), **gauge.record.summary()}, station) for station, gauge in zip(stations, gauges))
    days = blocks_frame(columns.RECORDS, [gauge.record.columns() for gauge in gauges])
    return Records(stations_frame(columns.STATIONS, rows), days)


def read_parameters(files: Files, coordinates: Any = None) -> geopandas.GeoDataFrame:
    """A parameter layer from CLIMABR summary files or CLIGEN .par files."""
    listing = listed_positions(coordinates, Conventions(), feedback := Feedback())
    return parameters_frame(read_summaries(_paths(files), listing, feedback))


def example_parameters() -> geopandas.GeoDataFrame:
    """A parameter layer of the 11 gauges of Oliveira (2003), in Rio de Janeiro state."""
    return parameters_frame(example.example_parameters())


def fit(
    stations: pd.DataFrame,
    records: pd.DataFrame,
    *,
    min_years: int = FitSettings.min_years,
    wet_threshold_mm: float = WET_THRESHOLD_MM,
    gaps: str | int = "complete-years",
    max_mm: float = MAX_DAILY_MM,
    screen: bool = True,
) -> geopandas.GeoDataFrame:
    """The parameter layer, for every model at once.

    `gaps` may also be "complete-months". `screen` leaves out the years that cannot be rain.
    """
    settings = settings_of(
        FitSettings, min_years=min_years, wet_threshold_mm=wet_threshold_mm, gaps=gaps, max_mm=max_mm, screen=screen
    )
    layer = PointFrame(stations, "stations", feedback := Feedback())
    table = FrameTable(records, "records", ["flag", "dur_h"], feedback)
    sites = fit_network([row.station for row in layer.rows.values()], table, settings, feedback)
    return layer.joined(columns.PARAMETERS, (site.to_row() for site in sites))


def interpolate(
    parameters: pd.DataFrame, targets: pd.DataFrame, *, target_field: str | None = None, method: str | int = "kriging"
) -> geopandas.GeoDataFrame:
    """The parameter layer of points or polygons. `method` may also be "inverse-distance" or "nearest"."""
    gauges = PointFrame(parameters, "parameters", feedback := Feedback())
    return gauges.interpolated(PointFrame(targets, "targets", feedback), target_field, chosen(Method, method, "method"))


def generate(
    parameters: pd.DataFrame,
    *,
    model: str | int = "multiscale",
    years: int = RunSettings.years,
    start_year: int = RunSettings.start_year,
    seed: int = RunSettings.seed,
    sites: str | int = "independent",
    storms: int = RunSettings.storms,
    tail: str | int = "gamma",
    correction: str | int = "nesting",
    change: pd.DataFrame | None = None,
    series: bool = True,
) -> Generated:
    """The statistics layer and the daily series, which takes 80 bytes a day: leave it out of a long run.

    `model` may also be "climabr-2003" or "transition-matrix", and `sites` "correlated" or "same-numbers". `change` is a
    climate scenario, with the columns `month` and `total`.
    """
    settings = settings_of(
        RunSettings,
        model=model,
        years=years,
        start_year=start_year,
        seed=seed,
        sites=sites,
        storms=storms,
        tail=tail,
        correction=correction,
    )
    layer = PointFrame(parameters, "parameters", feedback := Feedback())
    usable = usable_sites(layer.parameters(change), settings, feedback)
    blocks: list[Mapping[str, object]] = []
    results = run_sites(usable, settings, feedback, blocks.append if series else None)
    statistics = layer.joined(columns.STATISTICS, (site.statistics() for site in results))
    return Generated(statistics, blocks_frame(columns.SERIES, blocks) if series else None)


def validate(
    records: pd.DataFrame,
    series: pd.DataFrame,
    *,
    wet_threshold_mm: float = WET_THRESHOLD_MM,
    max_mm: float = MAX_DAILY_MM,
    report: str | os.PathLike | None = None,
    screen: bool = True,
) -> pd.DataFrame:
    """Each station's observed and generated statistics, with the band of chance. `report` is an HTML file to write."""
    limits = settings_of(FitSettings, wet_threshold_mm=wet_threshold_mm, max_mm=max_mm, screen=screen)
    feedback = Feedback()
    observed = FrameTable(records, "records", ["flag", "dur_h"], feedback)
    generated = FrameTable(series, "series", ["dur_h", "tp", "ip"], feedback)
    with staged_report(report) as page:
        return rows_frame(columns.VALIDATION, validation_rows(observed, generated, limits, feedback, page))
