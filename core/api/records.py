"""Reading files."""

from __future__ import annotations

from typing import Any, NamedTuple

import geopandas
import pandas as pd

from ..base.settings import (
    MAX_DAILY_MM,
    Conventions,
    ImportSettings,
)
from ..jobs import import_parameters as import_parameters_job
from ..jobs import import_records as import_records_job
from .call import Call, File, Files, paths_of
from .frames.files import listed_positions
from .frames.output import FrameOutput


class Records(NamedTuple):
    stations: geopandas.GeoDataFrame
    records: pd.DataFrame


class Imported(NamedTuple):
    stations: geopandas.GeoDataFrame
    records: pd.DataFrame
    intervals: pd.DataFrame


def import_records(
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
    station_field: str = "",
    date_field: str = "",
    rain_field: str = "",
    unit: str | int = "detect",
    cumulative: bool = False,
    blank: str | int = "missing",
    report: File | None = None,
) -> Imported:
    """The `stations`, daily `records` and sub-daily `intervals` in rain-gauge files, zips or folders.

        stations, records, intervals = climabr.import_records("downloads", coordinates="stations.csv")

    coordinates: a file or a frame with `station`, `latitude` and `longitude`, or points.
    max_mm: a day above this is kept, and flagged implausible.
    utc_offset_h: local standard time less UTC, for files that are in UTC.
    day_end_hour, missing_pc: steps are also summed into days that end at this hour, and lack at most so much.
    stamps_at_end: whether the times of a plain table mark the end of their step.
    date_order ("day-first", "month-first"), decimal_mark ("comma", "point"): what a file leaves ambiguous.
    station_field, date_field, rain_field: the titles of those columns, where they are not found.
    unit: of your own table's rain: "mm", "tenths" (of a mm) or "inches".
    cumulative: whether that column is a running total.
    blank: what a dash or an empty cell stands for, "missing" or "dry".
    report: an HTML file to write, on the quality of the records.
    """
    with Call("import_records", locals()) as call:
        return Imported(*_imported(call, files, coordinates, steps := FrameOutput()), steps.frame())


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
    station_field: str = "",
    date_field: str = "",
    rain_field: str = "",
    unit: str | int = "detect",
    cumulative: bool = False,
    blank: str | int = "missing",
) -> Records:
    """As `import_records`, without the intervals: `stations` and `records`."""
    with Call("read_records", {**locals(), "report": None}) as call:
        return _imported(call, files, coordinates, None)


def _imported(call: Call, files: Files, coordinates: Any, steps: FrameOutput | None) -> Records:
    settings = call.settings(ImportSettings, conventions=call.settings(Conventions))
    listing, days = listed_positions(coordinates, settings.conventions, call.feedback), FrameOutput()
    import_records_job.run(
        settings,
        paths_of(files),
        listing,
        call.feedback,
        output=(output := FrameOutput()),
        records=days,
        intervals=steps,
        report=call.report(),
    )
    return Records(output.frame(), days.frame())


def import_parameters(
    files: Files, coordinates: Any = None, *, decimal_mark: str | int = "detect"
) -> geopandas.GeoDataFrame:
    """A parameter layer from the summary files of CLIMABR 2003, or from CLIGEN .par files.

    Each station is called after its file. `coordinates` and `decimal_mark` are as in `import_records`.
    """
    with Call("import_parameters", locals()) as call:
        listing = listed_positions(coordinates, call.settings(Conventions), call.feedback)
        import_parameters_job.run(paths_of(files), listing, call.feedback, output=(output := FrameOutput()))
    return output.frame()


def read_parameters(files: Files, coordinates: Any = None) -> geopandas.GeoDataFrame:
    """The same as `import_parameters`."""
    return import_parameters(files, coordinates)
