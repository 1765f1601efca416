"""What each verb does."""

from __future__ import annotations

from argparse import Namespace
from contextlib import AbstractContextManager, nullcontext
from enum import IntEnum
from pathlib import Path
from typing import Any

from .. import columns
from ..charts.report import staged_report
from ..charts.series_report import write_series_report
from ..choices import chosen, settings_of, spelled, within
from ..cluster.plan import Plan, plan_map, plan_stations
from ..errors import ClimabrError
from ..example import example_parameters
from ..feedback import counted
from ..frames.building import WGS84, parameters_frame, points_frame
from ..frames.cells import cells_of
from ..frames.files import read_layer
from ..frames.geopackage import GeoPackage, geopackage
from ..frames.points import PointFrame
from ..generation import run_sites, usable_sites
from ..i18n import tr
from ..parameters import Parameters
from ..settings import FitSettings, Method, RunSettings, Sites, version
from ..storage.sql import layer_names
from ..storage.staging import writing
from ..validation.judging import validation_rows
from . import inputs
from .terminal import Terminal


def _described(arguments: Namespace) -> str:
    """The settings that count, for the outputs' metadata. Paths are left out, since they are the user's own."""
    idle = {"command", "quiet", "workers", "scheduler", "to_folder", *inputs.idle_options(arguments)}
    settings = (
        f"{name}={spelled(value) if isinstance(value, IntEnum) else value}"
        for name, value in vars(arguments).items()
        if isinstance(value, (int, float, str)) and name not in idle
    )
    return ", ".join([f"climabr {arguments.command}", *settings])


def _output(arguments: Namespace, feedback: Terminal, *layers: str) -> AbstractContextManager[GeoPackage]:
    return geopackage(arguments.output, set(layers), f"CLIMABR {version()}. {_described(arguments)}", feedback)


def read_records(arguments: Namespace, feedback: Terminal) -> None:
    with _output(arguments, feedback, "stations", "records") as file:
        inputs.import_into(file, arguments, feedback)
    if "parameters" in layer_names(arguments.output):
        feedback.warn(tr('{name} has parameters of its earlier records. Run "fit" again.', name=arguments.output))
    feedback.done(arguments.output)


def fit(arguments: Namespace, feedback: Terminal) -> None:
    with _output(arguments, feedback, "parameters") as file:
        file.add_points("parameters", inputs.fitted(arguments, feedback).frame)
    feedback.done(arguments.output)


def interpolate(arguments: Namespace, feedback: Terminal) -> None:
    method = chosen(Method, arguments.method, "method")
    targets = PointFrame(read_layer(arguments.targets, "targets", [], feedback), arguments.targets.name, feedback)
    with _output(arguments, feedback, "sites") as file:
        gauges = inputs.parameters_of(arguments, feedback)
        feedback.begin("Estimating")
        file.add_points("sites", gauges.interpolated(targets, arguments.target_field, method))
    feedback.done(arguments.output)


def validate(arguments: Namespace, feedback: Terminal) -> None:
    limits = settings_of(FitSettings, **vars(arguments))
    with (
        staged_report(arguments.report) as report,
        _output(arguments, feedback, "validation") as file,
        inputs.daily_table(arguments.series, "series", ["dur_h", "tp", "ip"], feedback) as series,
        inputs.records_of(arguments, feedback) as (stations, records),
        file.table("validation", columns.VALIDATION) as table,
    ):
        if records.source == series.source:
            raise ClimabrError(tr('The records and the series are the same table. Run "generate" first.'))
        feedback.begin("Comparing")
        names = {station.id: station.name for station in stations}
        for row in validation_rows(records, series, limits, feedback, report, names, _described(arguments)):
            table.add_row(row)
    feedback.done(arguments.output, arguments.report)


def example(arguments: Namespace, feedback: Terminal) -> None:
    with writing(folder := arguments.output):
        folder.mkdir(parents=True, exist_ok=True)
    layer, settings = PointFrame(parameters_frame(example_parameters()), "parameters", feedback), RunSettings()
    own = Namespace(
        command="example", output=folder / "example.gpkg", report=folder / "report.html", series=True, **vars(settings)
    )
    with staged_report(own.report) as report, _output(own, feedback, "parameters", "statistics", "series") as file:
        file.add_points("parameters", layer.frame)
        _write_stations(file, report, layer, layer.parameters(), settings, own, feedback)
    feedback.done(own.output, own.report)


def generate(arguments: Namespace, feedback: Terminal) -> None:
    settings, to_folder = settings_of(RunSettings, **vars(arguments)), _check_combination(arguments)
    if arguments.cell_km:
        arguments.sites, arguments.series = Sites.SAME_NUMBERS, False
    change = read_layer(arguments.change, "change", ["month", "total"], feedback) if arguments.change else None
    if to_folder:
        from ..cluster.parts import Parts  # needs pyarrow, so find that out before the work
        from ..cluster.running import run_plan

        layer = inputs.parameters_of(arguments, feedback)
        plan = (
            _map_plan(layer, settings, arguments)
            if arguments.cell_km
            else plan_stations(usable_sites(layer.parameters(change), settings, feedback), settings)
        )
        parts = Parts(
            arguments.output.absolute(),
            plan.fingerprint,
            plan.schema,
            arguments.series,
            f"CLIMABR {version()}. {_described(arguments)}",
        )
        feedback.begin("Generating")
        run_plan(plan, parts, feedback, arguments.workers, arguments.scheduler)
    else:
        with staged_report(arguments.report) as report, _output(arguments, feedback, "statistics", "series") as file:
            layer = inputs.parameters_of(arguments, feedback)
            if arguments.cell_km:
                _write_cells(file, _map_plan(layer, settings, arguments), feedback)
            else:
                _write_stations(file, report, layer, layer.parameters(change), settings, arguments, feedback)
    feedback.done(arguments.output, arguments.report)


def _check_combination(arguments: Namespace) -> bool:
    """Refuses options that do not go together. Gives whether the output is a folder."""
    to_folder = arguments.to_folder or arguments.output.is_dir() or arguments.output.suffix.lower() in ("", ".parquet")
    if arguments.cell_km is not None:
        within("cell_km", arguments.cell_km, whole=False)
    if arguments.workers is not None:
        within("workers", arguments.workers, whole=True)
    if (arguments.workers or arguments.scheduler) and not to_folder:
        raise ClimabrError(tr("Workers write Parquet files. Give a folder as --output."))
    if arguments.report and (to_folder or arguments.cell_km):
        raise ClimabrError(tr("--report goes with a GeoPackage of stations alone."))
    if arguments.cell_km and (
        arguments.change or settings_of(RunSettings, sites=arguments.sites).sites == Sites.CORRELATED
    ):
        raise ClimabrError(tr("A map's cells cannot be correlated, or take --change."))
    if arguments.area and not arguments.cell_km:
        raise ClimabrError(tr("--area needs --cell-km."))
    return bool(to_folder)


def _map_plan(layer: PointFrame, settings: RunSettings, arguments: Namespace) -> Plan:
    area = read_layer(arguments.area, "area", [], layer.feedback) if arguments.area else None
    interpolator = layer.interpolator(Method.KRIGING)
    cells = cells_of(area, [gauge.station for gauge in interpolator.gauges], arguments.cell_km)
    return plan_map(interpolator, cells, settings)


def _write_cells(file: GeoPackage, plan: Plan, feedback: Terminal) -> None:
    feedback.begin("Generating")
    rows: list[Any] = [row for index in feedback.steps(range(plan.tasks)) for row in plan.task(index).rows(feedback)]
    file.drop("series")  # an earlier run's would pass for this one's
    file.add_points("statistics", points_frame(plan.schema, ((row, (row["lon"], row["lat"])) for row in rows), WGS84))


def _write_stations(
    file: GeoPackage,
    report: Path | None,
    layer: PointFrame,
    sites: list[Parameters],
    settings: RunSettings,
    arguments: Namespace,
    feedback: Terminal,
) -> None:
    sites, rows, reported = usable_sites(sites, settings, feedback), [], []
    feedback.begin("Generating")
    file.drop("series")  # an earlier run's would pass for this one's
    with file.table("series", columns.SERIES) if arguments.series else nullcontext() as series:
        if series:
            series.require_room(365 * len(sites) * settings.years)
        results = run_sites(sites, settings, feedback, series.write if series else None, with_storms=bool(report))
        for site in counted(results, len(sites), feedback, end=0.5 if report else 1):
            rows.append(site.statistics())
            reported += [site] * bool(report)
    file.add_points("statistics", layer.joined(columns.STATISTICS, rows))
    if report:
        write_series_report(report, reported, settings, _described(arguments), feedback)
