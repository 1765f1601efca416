"""The command line's verbs and options."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from enum import IntEnum
from pathlib import Path
from typing import Any

from ..base.settings import (
    DEFAULT_STUDY_YEARS,
    Breakdown,
    Conventions,
    Distribution,
    ErosivitySettings,
    FitSettings,
    ImportSettings,
    Method,
    Program,
    RunSettings,
    Shape,
    version,
)
from ..jobs.choices import spelled

_EXAMPLES = {
    "study": [
        'study --town "Sinop, MT" --output sinop/',
        "study --point -55.5 -11.86 --area-km2 2.5 --cn 72 --length-km 2 --drop-m 40 --output culvert/",
    ],
    "atlas": [
        'atlas --town "Sinop, MT" --output sinop.gpkg --report sinop.html',
        "atlas --point -55.5 -11.86 --output farm.gpkg",
        "atlas parameters.gpkg --targets farms.shp --output farms.gpkg",
    ],
    "example": ["example"],
    "read-records": ["read-records downloads/ --coordinates stations.csv --output records.gpkg"],
    "fit": ["fit records.gpkg --min-years 20 --output parameters.gpkg"],
    "interpolate": ["interpolate parameters.gpkg --targets farms.shp --target-field name --output sites.gpkg"],
    "generate": [
        "generate downloads/ --coordinates stations.csv --years 100 --output rain.gpkg",
        "generate parameters.gpkg --years 10000 --workers 4 --output rain/",
        "generate parameters.gpkg --cell-km 5 --area state.geojson --scheduler tcp://HOST:8786 --output map/",
    ],
    "validate": ["validate records.gpkg --series rain.gpkg --output validation.gpkg --report validation.html"],
    "idf": ["idf rain.gpkg --durations 10,30,60,120 --periods 2,10,25 --output rain.gpkg"],
    "design-storm": [
        "design-storm rain.gpkg --period 25 --duration 120 --step 10 --output rain.gpkg --chart storm.png"
    ],
    "disaggregate": ["disaggregate rain.gpkg --step 5 --output steps.gpkg"],
    "erosivity": ["erosivity rain.gpkg --output rain.gpkg"],
    "export": ["export rain.gpkg --format swmm --output swmm/"],
}
_BASIN = {
    "--area-km2": "its area",
    "--cn": "its curve number",
    "--tc-min": "its time of concentration, in minutes",
    "--length-km": "or its stream's length",
    "--drop-m": "and that stream's drop",
    "--duration": "of the storm, in minutes (default: that with the highest peak)",
    "--coefficient": "of the rational method (default: the share that runs off)",
}
_FILES = "rain-gauge files, zips or folders"
_RECORDS = f"{_FILES}, or a GeoPackage from read-records"
_EITHER = f"a parameter layer, summary or .par files, or records to fit first: {_RECORDS}"


# Messages are shared with the plugin, and name what its dialogs have.
_OPTIONS = {
    '"Minimum years"': "--min-years",
    '"Gaps"': "--gaps",
    'turn off "Leave out broken years"': "add --no-screen",
    '"Positions"': "--coordinates",
    '"Model"': "--model",
    '"Stations"': "--coordinates",
    '"Other weather"': "--weather",
    '"Sites"': "--sites",
    '"Date order" (DATE_ORDER)': "--date-order",
    '"Decimal mark" (DECIMAL)': "--decimal",
    '"Station column" (STATION_FIELD)': "--station-field",
    '"Date column" (DATE_FIELD)': "--date-field",
    '"Rain column" (RAIN_FIELD)': "--rain-field",
    '"Unit" (UNIT)': "--unit",
    'ick "Running total" (CUMULATIVE)': "ry --cumulative",
    '"Blank cells" (BLANK)': "--blank",
    "(AREA_KM2)": "(--area-km2)",
    "(CN). The help has a table of them": "(--cn)",
    "(TC_MIN)": "(--tc-min)",
    "(LENGTH_KM, DROP_M)": "(--length-km, --drop-m)",
    '"Fit parameters"': '"climabr fit"',
    '"Interpolate to ungauged sites"': '"climabr interpolate"',
    '"Fit storms"': 'The plugin\'s "Fit storms"',
}


def with_options(message: str) -> str:
    for label, option in _OPTIONS.items():
        message = message.replace(label, option)
    return message


def _examples(*verbs: str) -> str:
    return "\n".join(["examples:", *(f"  climabr {line}" for verb in verbs for line in _EXAMPLES[verb])])


def _setting(group: Any, flag: str, name: str, default: object, help_text: str) -> None:
    """An option that `settings_of` checks."""
    if isinstance(default, IntEnum):
        names = ", ".join(map(spelled, type(default)))
        help_text = f"{help_text}: {names} (default: {spelled(default)})"
        group.add_argument(flag, dest=name, default=default, metavar="NAME", help=help_text)
    else:
        group.add_argument(
            flag, dest=name, type=type(default), default=default, metavar="N", help=f"{help_text} (default: {default})"
        )


def _reading(verb: argparse.ArgumentParser) -> None:
    group = verb.add_argument_group("reading records")
    group.add_argument("--coordinates", type=Path, metavar="FILE", help="station, latitude and longitude, or points")
    _setting(group, "--date-order", "date_order", Conventions.date_order, "for 01/02/2003")
    _setting(group, "--decimal", "decimal_mark", Conventions.decimal_mark, "for 1.234")
    for name in ("station", "date", "rain"):
        group.add_argument(
            f"--{name}-field", default="", metavar="TITLE", help=f"of the {name} column, if it is not found"
        )
    _setting(group, "--unit", "unit", Conventions.unit, "of your own table's rain")
    group.add_argument("--cumulative", action="store_true", help="the rain column is a running total")
    _setting(group, "--blank", "blank", Conventions.blank, "a dash or an empty cell")
    _setting(group, "--max-mm", "max_mm", ImportSettings.max_mm, "the largest plausible day")
    _setting(
        group, "--utc-offset", "utc_offset_h", ImportSettings.utc_offset_h, "local standard time less UTC, in hours"
    )
    _setting(group, "--day-end", "day_end_hour", ImportSettings.day_end_hour, "the hour at which a day's steps end")
    _setting(group, "--missing-pc", "missing_pc", ImportSettings.missing_pc, "per cent of a day's steps that may lack")
    group.add_argument("--stamps-at-end", action="store_true", help="times in a plain CSV mark the end of the step")


def _screening(group: Any) -> None:
    group.add_argument("--no-screen", dest="screen", action="store_false", help="keep the years that cannot be rain")


def _counting(group: Any) -> None:
    _screening(group)
    _setting(group, "--wet-threshold", "wet_threshold_mm", FitSettings.wet_threshold_mm, "mm of a wet day, at least")


def _fitting(verb: argparse.ArgumentParser) -> None:
    group = verb.add_argument_group("fitting records")
    _setting(group, "--min-years", "min_years", FitSettings.min_years, "the fewest years that a gauge needs")
    _counting(group)
    _setting(group, "--gaps", "gaps", FitSettings.gaps, "what to use")


def _generating(verb: argparse.ArgumentParser) -> None:
    _setting(verb, "--years", "years", RunSettings.years, "years to generate")
    _setting(verb, "--seed", "seed", RunSettings.seed, "the same seed gives the same series")
    _setting(verb, "--model", "model", RunSettings.model, "the daily model")
    _setting(verb, "--start-year", "start_year", RunSettings.start_year, "the first year")
    _setting(verb, "--sites", "sites", RunSettings.sites, "how sites relate")
    _setting(
        verb, "--storms", "storms", RunSettings.storms, "0 from the layer, 1 the values of 2003, 2-12 a thesis gauge's"
    )
    _setting(verb, "--tail", "tail", RunSettings.tail, "the transition matrix's top class")
    _setting(verb, "--correction", "correction", RunSettings.correction, "of the transition matrix")
    verb.add_argument("--change", type=Path, metavar="FILE", help="a climate scenario, with month and total")
    verb.add_argument("--no-series", dest="series", action="store_false", help="write the statistics alone")
    verb.add_argument("--report", type=Path, metavar="FILE", help="an HTML report, beside a GeoPackage of stations")
    cells = verb.add_argument_group("a map's cells in place of the stations, without their series")
    cells.add_argument("--cell-km", type=float, metavar="N", help="the size of a cell")
    cells.add_argument("--area", type=Path, metavar="FILE", help="polygons (default: the gauges' rectangle)")
    group = verb.add_argument_group("on Dask, into a folder. Run the same command again to resume")
    cluster = group.add_mutually_exclusive_group()
    cluster.add_argument("--workers", type=int, metavar="N", help="start so many processes on this machine")
    cluster.add_argument("--scheduler", metavar="ADDRESS", help="use a running cluster, whose workers share the folder")


def _studying(verb: argparse.ArgumentParser) -> None:
    verb.add_argument("--name", metavar="TEXT", help="the study's title")
    _setting(verb, "--years", "years", DEFAULT_STUDY_YEARS, "years to generate")
    _setting(verb, "--seed", "seed", RunSettings.seed, "the same seed gives the same series")
    basin = verb.add_argument_group("a small basin, for its flood")
    for flag, help_text in _BASIN.items():
        basin.add_argument(flag, type=float, metavar="N", help=help_text)


def _storm_verbs(verb: Callable[..., argparse.ArgumentParser]) -> None:
    rain = f"a .gpkg with intervals, a series or records; a series as text; or {_FILES}"
    curves = verb("idf", "fit IDF curves and their equation", rain, "a .gpkg, which gets idf, maxima and equation")
    curves.add_argument("--durations", default="15,30,60", metavar="LIST", help="minutes (default: %(default)s)")
    curves.add_argument("--periods", default="2,5,10", metavar="LIST", help="years (default: %(default)s)")
    _setting(curves, "--distribution", "distribution", Distribution.GUMBEL, "of the maxima")
    curves.add_argument("--parameters", type=Path, metavar="FILE", help="those of the series, for its error")
    curves.add_argument("--report", type=Path, metavar="FILE", help="an HTML report")

    equations = "a .gpkg from idf, or a table with k, a, b and c"
    storm = verb("design-storm", "build a design storm", equations, "a .gpkg, which gets storm", "design_storm")
    _setting(storm, "--period", "period", 10.0, "the return period in years")
    _setting(storm, "--duration", "duration", 60.0, "minutes")
    _setting(storm, "--step", "step", 5.0, "minutes")
    _setting(storm, "--shape", "shape", Shape.ALTERNATING_BLOCKS, "of the storm")
    storm.add_argument("--chart", type=Path, metavar="FILE", help="a .png, .svg or .pdf")

    steps = verb("disaggregate", "cut days into steps", rain, "a .gpkg, which gets intervals")
    eroding = verb("erosivity", "give the R factor", rain, "a .gpkg, which gets erosivity")
    _setting(eroding, "--energy", "energy", ErosivitySettings.energy, "the equation")
    _setting(eroding, "--min-mm", "least_mm", ErosivitySettings.least_mm, "the least rain of an erosive storm")

    files = verb("export", "write the files of WEPP, SWAT or SWMM", rain, "a folder")
    _setting(files, "--format", "program", Program.CLIMABR, "whose files")
    files.add_argument("--weather", type=Path, metavar="FILE", help="for WEPP: a CLIGEN .par or a WEPP .cli")
    files.add_argument("--profile", action="store_true", help="add a, b, c and d to CLIMABR's file")
    for own in (steps, files):
        _setting(own, "--step", "step", 15, "minutes, into which days are cut")
        _setting(own, "--method", "method", Breakdown.ONE_STORM, "how days are cut")
        own.add_argument("--parameters", type=Path, metavar="FILE", help="those of the series, for its showers")
        _setting(own, "--seed", "seed", RunSettings.seed, "settles the hour of each storm")
    for own in (curves, eroding):
        _screening(own)
    for own in (curves, steps, eroding, files):
        own.add_argument(
            "--table", metavar="NAME", help="which (default: the first that serves of series, intervals and records)"
        )
        _reading(own)


def parser() -> argparse.ArgumentParser:
    raw = argparse.RawDescriptionHelpFormatter
    top = argparse.ArgumentParser(
        "climabr",
        description="Synthetic rainfall from rain-gauge records.",
        epilog=_examples(*_EXAMPLES),
        formatter_class=raw,
    )
    top.add_argument("--version", action="version", version=f"climabr {version()}")
    verbs = top.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def verb(name: str, does: str, files: str, output: str, *aliases: str) -> argparse.ArgumentParser:
        own = verbs.add_parser(
            name, aliases=aliases, help=does, description=does, epilog=_examples(name), formatter_class=raw
        )
        own.set_defaults(command=name.replace("-", "_"))
        if files:
            own.add_argument("files", nargs="+", type=Path, metavar="FILES", help=files)
        own.add_argument(
            "-o", "--output", required=name != "example", default="climabr-example", metavar="OUT", help=output
        )
        own.add_argument("-q", "--quiet", action="store_true", help="show only warnings and errors")
        return own

    studying = verb("study", "write the report and the files of a place in Brazil", "", "a folder")
    anywhere = verb("atlas", "give the parameters of any place in Brazil", "", "a .gpkg, which gets parameters")
    for own in (studying, anywhere):
        own.add_argument("files", nargs="*", type=Path, metavar="FILES", help=f"your own gauges, if any: {_EITHER}")
        own.add_argument("--town", metavar="NAME", help='as in "Sinop, MT"')
        own.add_argument("--point", type=float, nargs=2, metavar=("LON", "LAT"), help="in degrees")
    _studying(studying)
    anywhere.add_argument("--report", type=Path, metavar="FILE", help="an HTML report")
    verb("example", "generate 100 years at 11 gauges, with a report", "", "a folder (default: climabr-example)")
    reading = verb(
        "read-records", "read rain-gauge files", _FILES, "a .gpkg, which gets stations and records", "read_records"
    )
    fitting = verb("fit", "fit every model's parameters", _RECORDS, "a .gpkg, which gets parameters")
    placing = verb("interpolate", "estimate parameters at ungauged sites", _EITHER, "a .gpkg, which gets sites")
    for own in (anywhere, placing):
        own.add_argument("--targets", type=Path, required=own is placing, metavar="FILE", help="points or polygons")
        own.add_argument("--target-field", metavar="COLUMN", help="the column that names the sites")
        own.add_argument("--dem", type=Path, metavar="FILE", help="an elevation raster in metres; needs rasterio")
    _setting(placing, "--method", "method", Method.KRIGING, "how")
    outputs = "a .gpkg, which gets statistics and series; or a folder, which gets them as Parquet"
    generating = verb("generate", "generate daily storms", _EITHER, outputs)
    _generating(generating)
    judging = verb("validate", "compare a series with the records", _RECORDS, "a .gpkg, which gets validation")
    judging.add_argument("--series", type=Path, required=True, metavar="FILE", help="a .gpkg from generate")
    judging.add_argument("--report", type=Path, metavar="FILE", help="an HTML report")
    _counting(judging)
    for own in (studying, anywhere, fitting, placing, generating):
        _fitting(own)
    for own in (studying, anywhere, reading, fitting, placing, generating, judging):
        _reading(own)
    _storm_verbs(verb)
    return top
