"""What the FILES of a command hold: records, or parameters."""

from __future__ import annotations

import tempfile
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import fields, replace
from pathlib import Path

from .. import columns
from ..choices import settings_of
from ..errors import ClimabrError
from ..fitting import fit_network
from ..frames.building import parameters_frame, stations_frame
from ..frames.files import is_layer_file, listed_positions, only_table, read_layer, tables_in
from ..frames.geopackage import GeoPackage
from ..frames.points import PointFrame
from ..i18n import tr
from ..records.coordinates import locate
from ..records.importing import read_records
from ..records.sources import list_files, open_sources
from ..records.summary_file import read_summaries, read_summary
from ..records.text_rows import find_header
from ..settings import Conventions, FitSettings, ImportSettings
from ..stations import Station
from ..storage.sql import layer_names
from ..storage.station_table import StationTable
from .terminal import Terminal

_OF_PARAMETERS = ("station", "mean_01")


def _listing(arguments: Namespace, feedback: Terminal) -> list[Station]:
    return listed_positions(arguments.coordinates, settings_of(Conventions, **vars(arguments)), feedback)


def import_into(file: GeoPackage, arguments: Namespace, feedback: Terminal) -> None:
    settings = settings_of(ImportSettings, conventions=settings_of(Conventions, **vars(arguments)), **vars(arguments))
    listing, stations, summaries = _listing(arguments, feedback), [], []
    feedback.begin("Reading")
    with file.table("records", columns.RECORDS) as days:
        for gauge in read_records(arguments.files, settings, feedback):
            days.write(gauge.record.columns())
            stations.append(gauge.station)
            summaries.append(gauge.record.summary())
    rows = (({**one.columns(), **summary}, one) for one, summary in zip(locate(stations, listing, feedback), summaries))
    file.add_points("stations", stations_frame(columns.STATIONS, rows))


@contextmanager
def daily_table(path: Path, usual: str, wanted: Sequence[str], feedback: Terminal) -> Iterator[StationTable]:
    if not path.exists():
        raise ClimabrError(f"{path}: " + tr("there is no such file."))
    if not layer_names(path):
        raise ClimabrError(tr("{name} is not a GeoPackage.", name=path))
    stored = only_table(path.resolve(), usual, ["station", "rain_mm"])
    with closing(StationTable(stored, stored.daily_columns(["rain_mm"], wanted), feedback)) as table:
        yield table


@contextmanager
def records_of(arguments: Namespace, feedback: Terminal) -> Iterator[tuple[list[Station], StationTable]]:
    """The stations and the daily table: of GeoPackages as they are, and of other files once they are imported."""
    with tempfile.TemporaryDirectory() as folder:
        paths, listing = arguments.files, []
        if all(path.suffix.lower() == ".gpkg" for path in paths):
            listing = _listing(arguments, feedback)
        else:
            paths = [Path(folder) / "records.gpkg"]
            import_into(GeoPackage(paths[0], "", feedback), arguments, feedback)
        with_days = [path for path in paths if tables_in(path, "records", ["station", "rain_mm"])] or paths[:1]
        if len(with_days) > 1:
            raise ClimabrError(tr("Several of the GeoPackages hold daily rain. Give one."))
        with daily_table(with_days[0], "records", ["flag", "dur_h"], feedback) as table:
            if "dur_h" in table.columns:
                feedback.warn(tr("{name} is a generated series. It is taken for the records.", name=table.source.name))
            stations = [Station(station) for station in table.stations]
            for path in (path for path in paths if tables_in(path, "stations", ["station", "missing_pc"])):
                layer = PointFrame(
                    read_layer(path, "stations", ["station", "missing_pc"], feedback), path.name, feedback
                )
                stations = [row.station for row in layer.rows.values()]
            yield locate(stations, listing, feedback) if listing else stations, table


def fitted(arguments: Namespace, feedback: Terminal) -> PointFrame:
    settings = settings_of(FitSettings, **vars(arguments))
    with records_of(arguments, feedback) as (stations, table):
        feedback.begin("Fitting")
        return PointFrame(parameters_frame(fit_network(stations, table, settings, feedback)), "parameters", feedback)


def parameters_of(arguments: Namespace, feedback: Terminal) -> PointFrame:
    if settings_of(FitSettings, **vars(arguments)) != FitSettings() and _holds_parameters(arguments.files):
        feedback.warn(tr('The input holds parameters, so the options for fitting are not used. Run "fit" with them.'))
    if len(arguments.files) == 1 and _is_parameter_layer(path := arguments.files[0]):
        layer = PointFrame(read_layer(path, "parameters", _OF_PARAMETERS, feedback), path.name, feedback)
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
    if arguments.command in ("example", "read_records"):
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
    try:
        return is_layer_file(path) or (
            path.is_file() and bool(find_header(next(open_sources(path)), lambda keys: "mean01" in keys))
        )
    except ClimabrError:  # reading it as records will say why
        return False


def _is_summary(paths: Sequence[Path]) -> bool:
    try:
        source = next(open_sources(list_files(paths)[0]))
        return source.text.count("\n") < 100 and bool(read_summary(source))
    except ClimabrError:
        return False
