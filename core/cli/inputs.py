"""What the FILES of a command hold: records, parameters or a series."""

from __future__ import annotations

import tempfile
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import fields, replace
from pathlib import Path

import pandas as pd

from ..api.frames.building import parameters_frame, stations_frame
from ..api.frames.files import is_layer_file, listed_positions, only_table, read_layer, tables_in
from ..api.frames.geopackage import GeoPackage
from ..api.frames.output import FrameOutput
from ..api.frames.points import PointFrame
from ..base.errors import ClimabrError
from ..base.i18n import listed, tr
from ..base.settings import Conventions, FitSettings, ImportSettings
from ..jobs import fit, import_records
from ..jobs.choices import settings_of
from ..jobs.scratch import Scratch, StoredSource
from ..jobs.source import Source
from ..readers.coordinates import locate
from ..readers.summary_file import read_summaries, read_summary
from ..readers.text.rows import find_header
from ..readers.text.sources import list_files, open_sources
from ..storage.sql import layer_names
from ..tables import columns
from ..tables.stations import Station
from ..tables.table_days import DailyTable
from .terminal import Terminal

_OF_PARAMETERS, _OF_STATIONS = ("station", "mean_01"), ("station", "missing_pc")
_RAIN_TABLES = ("series", "intervals", "records")


def _listing(arguments: Namespace, feedback: Terminal) -> list[Station]:
    return listed_positions(arguments.coordinates, settings_of(Conventions, **vars(arguments)), feedback)


def _import_settings(arguments: Namespace) -> ImportSettings:
    return settings_of(ImportSettings, conventions=settings_of(Conventions, **vars(arguments)), **vars(arguments))


def import_into(file: GeoPackage, arguments: Namespace, feedback: Terminal) -> None:
    settings = _import_settings(arguments)
    feedback.begin("Reading")
    with file.outputs("stations", "records") as (stations, days):
        import_records.run(
            settings, arguments.files, _listing(arguments, feedback), feedback, output=stations, records=days
        )


def stored_rain(path: Path, usual: str, cleanup: ExitStack, feedback: Terminal) -> StoredSource:
    if not path.exists():
        raise ClimabrError(f"{path}: " + tr("there is no such file."))
    if not layer_names(path):
        raise ClimabrError(tr("{name} is not a GeoPackage.", name=path))
    return StoredSource(only_table(path.resolve(), usual, ["station", "rain_mm"]), cleanup, feedback)


@contextmanager
def daily_table(path: Path, usual: str, wanted: Sequence[str], feedback: Terminal) -> Iterator[DailyTable]:
    with ExitStack() as cleanup:
        yield stored_rain(path, usual, cleanup, feedback).days(["rain_mm"], wanted)


def record_sources(arguments: Namespace, cleanup: ExitStack, feedback: Terminal) -> tuple[PointFrame, StoredSource]:
    """The stations and the daily table: of GeoPackages as they are, and of other files once they are imported."""
    paths, listing = arguments.files, []
    if all(path.suffix.lower() == ".gpkg" for path in paths):
        listing = _listing(arguments, feedback)
    else:
        paths = [Path(cleanup.enter_context(tempfile.TemporaryDirectory())) / "records.gpkg"]
        import_into(GeoPackage(paths[0], "", feedback), arguments, feedback)
    with_days = [path for path in paths if tables_in(path, "records", ["station", "rain_mm"])] or paths[:1]
    if len(with_days) > 1:
        raise ClimabrError(tr("Several of the GeoPackages hold daily rain. Give one."))
    records = stored_rain(with_days[0], "records", cleanup, feedback)
    if records.field("dur_h"):
        feedback.warn(tr("{name} is a generated series. It is taken for the records.", name=records.name))
    if placed := [path for path in paths if tables_in(path, "stations", _OF_STATIONS)]:
        stations = layer_in(placed[-1], "stations", _OF_STATIONS, feedback).stations()
    else:
        stations = [Station(station) for station in records.observed_days().stations]
    return _as_layer(locate(stations, listing, feedback) if listing else stations, feedback), records


@contextmanager
def records_of(arguments: Namespace, feedback: Terminal) -> Iterator[tuple[list[Station], DailyTable]]:
    with ExitStack() as cleanup:
        stations, records = record_sources(arguments, cleanup, feedback)
        yield stations.stations(), records.observed_days()


def layer_in(path: Path, usual: str, needed: Sequence[str], feedback: Terminal) -> PointFrame:
    return PointFrame(read_layer(path, usual, needed, feedback), path.name, feedback)


def rain_of(arguments: Namespace, cleanup: ExitStack, feedback: Terminal, daily: bool = False) -> Source:
    """A GeoPackage's table; a series saved as text; or else records, in steps if they have any and not `daily`."""
    path, *others = arguments.files
    if not others and path.suffix.lower() == ".gpkg":
        usual = arguments.table or next(
            (name for name in _RAIN_TABLES[:: 1 + daily] if name in layer_names(path)), "series"
        )
        source = stored_rain(path, usual.lower(), cleanup, feedback)
        if arguments.table and source.stored.table.lower() != usual.lower():
            layers = listed(layer_names(path))
            raise ClimabrError(
                tr(
                    "{name} has no layer with {columns}. Its layers: {layers}.",
                    name=path.name,
                    columns=f"--table {usual}",
                    layers=layers,
                )
            )
        feedback.info(tr("From: {layers}.", layers=source.name))
        return source
    if any(are_series := [_has_title(file, "durh") for file in list_files(arguments.files)]):
        if not all(are_series):
            raise ClimabrError(tr("Some of the files are generated series, and others are not. Run them apart."))
        parts = [read_layer(file, "series", ["station", "dur_h"], feedback) for file in list_files(arguments.files)]
        return PointFrame(pd.concat(parts, ignore_index=True), path.name, feedback)
    stations, days, steps = (Scratch(name, cleanup, feedback) for name in ("stations", "records", "intervals"))
    feedback.begin("Reading")
    import_records.run(
        _import_settings(arguments),
        arguments.files,
        _listing(arguments, feedback),
        feedback,
        output=stations,
        records=days,
        intervals=steps,
    )
    if daily or not steps.sink.rows or arguments.table == "records":
        return days.finished()
    source = steps.finished()
    if left_out := sorted(stations.finished().rows.keys() - set(source.intervals().stations)):
        feedback.warn(
            tr("These have no steps, and were left out: {stations}. Run them apart.", stations=listed(left_out))
        )
    return source


def stations_of(arguments: Namespace, feedback: Terminal) -> PointFrame | None:
    """Those of --coordinates, or else the points that the GeoPackage has beside its rain."""
    if listing := _listing(arguments, feedback):
        return _as_layer(listing, feedback)
    path = arguments.files[0]
    name = next((name for name in ("statistics", "stations", "parameters") if name in layer_names(path)), None)
    return layer_in(path, name, ["station"], feedback) if name else None


def _as_layer(stations: Sequence[Station], feedback: Terminal) -> PointFrame:
    return PointFrame(
        stations_frame(columns.STATIONS, ((one.columns(), one) for one in stations)), "stations", feedback
    )


def fitted(arguments: Namespace, feedback: Terminal) -> PointFrame:
    settings, output = settings_of(FitSettings, **vars(arguments)), FrameOutput()
    with ExitStack() as cleanup:
        sources = record_sources(arguments, cleanup, feedback)
        feedback.begin("Fitting")
        fit.run(settings, *sources, feedback, output=output)
    return PointFrame(output.frame(), "parameters", feedback)


def parameters_of(arguments: Namespace, feedback: Terminal) -> PointFrame:
    if settings_of(FitSettings, **vars(arguments)) != FitSettings() and _holds_parameters(arguments.files):
        feedback.warn(tr('The input holds parameters, so the options for fitting are not used. Run "fit" with them.'))
    if len(arguments.files) == 1 and _is_parameter_layer(path := arguments.files[0]):
        layer = layer_in(path, "parameters", _OF_PARAMETERS, feedback)
        if not arguments.coordinates:
            return layer
        sites = layer.parameters()
        places = locate([site.station for site in sites], _listing(arguments, feedback), feedback)
        sites = [replace(site, station=station) for site, station in zip(sites, places)]
    elif _is_summary(arguments.files):
        sites = read_summaries(arguments.files, _listing(arguments, feedback), feedback)
    else:
        return fitted(arguments, feedback)
    return PointFrame(parameters_frame(sites), "parameters", feedback)


def idle_options(arguments: Namespace) -> set[str]:
    """The options for reading and for fitting, where the input is past those steps."""
    if arguments.command in ("example", "read_records", "design_storm"):
        return set()
    reading, fitting = ({field.name for field in fields(kind)} for kind in (ImportSettings, FitSettings))
    reading |= {field.name for field in fields(Conventions)}
    if arguments.command in ("generate", "interpolate") and _holds_parameters(arguments.files):
        return reading | fitting
    return reading - fitting if all(path.suffix.lower() == ".gpkg" for path in arguments.files) else set()


def _holds_parameters(paths: Sequence[Path]) -> bool:
    return (len(paths) == 1 and _is_parameter_layer(paths[0])) or _is_summary(paths)


def _is_parameter_layer(path: Path) -> bool:
    if path.suffix.lower() == ".gpkg":
        return bool(tables_in(path, "parameters", _OF_PARAMETERS)) or not tables_in(path, "records", ["rain_mm"])
    return is_layer_file(path) or _has_title(path, "mean01")


def _has_title(path: Path, key: str) -> bool:
    try:
        return path.is_file() and bool(find_header(next(open_sources(path)), lambda keys: key in keys))
    except ClimabrError:  # reading it as records will say why
        return False


def _is_summary(paths: Sequence[Path]) -> bool:
    try:
        source = next(open_sources(list_files(paths)[0]))
        return source.text.count("\n") < 100 and bool(read_summary(source))
    except ClimabrError:
        return False
