"""The algorithms, one a file.

Each imports the science inside `run_job`, so that where a library is missing it is listed, and says what to install.
"""

from __future__ import annotations

from itertools import groupby

from qgis.core import QgsProject, QgsVectorLayer

from .atlas import Atlas
from .base import Algorithm
from .basin_rainfall import BasinRainfall
from .calibrate_runoff import CalibrateRunoff
from .design_flood import DesignFlood
from .design_storm import DesignStorm
from .disaggregate import Disaggregate
from .erosivity import Erosivity
from .example import Example
from .export import ExportSeries
from .fit import Fit
from .fit_pulses import FitPulses
from .fit_storms import FitStorms
from .fit_weather import FitWeather
from .flood_frequency import FloodFrequency
from .generate import Generate
from .generate_evaporation import GenerateEvaporation
from .generate_pulses import GeneratePulses
from .generate_weather import GenerateWeather
from .hyetograph import Hyetograph
from .idf import Idf
from .import_parameters import ImportParameters
from .import_records import ImportRecords
from .interpolate import Interpolate
from .map_statistics import MapStatistics
from .season_risk import SeasonRisk
from .simulate_runoff import SimulateRunoff
from .size_storage import SizeStorage
from .study import Study
from .validate import Validate

# Each group's, in the order of their use.
ALGORITHMS = (
    *(Study, Atlas, Example),
    *(ImportRecords, ImportParameters, Fit, FitStorms, FitWeather),
    *(Generate, Validate, GenerateWeather, ExportSeries),
    *(Interpolate, MapStatistics),
    *(Idf, DesignStorm, DesignFlood),
    *(Hyetograph, Disaggregate, Erosivity, FitPulses, GeneratePulses),
    *(BasinRainfall, CalibrateRunoff, GenerateEvaporation, SimulateRunoff, FloodFrequency),
    *(SeasonRisk, SizeStorage),
)
FIRST_STEPS = (Study, Atlas, ImportRecords, Fit, Generate, Example)
for _group, _own in groupby(ALGORITHMS, lambda algorithm: algorithm.GROUP):
    for _place, _algorithm in enumerate(_own, start=1):
        _algorithm.NUMBER = f"{_group.title[0]}.{_place}"


# QGIS would fill every box with the same layer. These columns mark the one that each of the first steps needs.
_MARKS = {Fit.ID: {"STATIONS": "missing_pc", "RECORDS": "flag"}, Generate.ID: {"INPUT": "pww_01"}}


def suggested_layers(algorithm: type[Algorithm]) -> dict[str, str]:
    """For each input, the highest layer of the project that suits it."""
    nodes = QgsProject.instance().layerTreeRoot().findLayers()
    layers = [node.layer() for node in reversed(nodes) if isinstance(node.layer(), QgsVectorLayer)]
    marks = _MARKS.get(algorithm.ID, {})
    return {name: layer.id() for name, mark in marks.items() for layer in layers if mark in layer.fields().names()}


def open_dialog(algorithm: type[Algorithm], values: dict[str, str] | None = None) -> None:
    from qgis import processing

    processing.execAlgorithmDialog(f"climabr:{algorithm.ID}", {**suggested_layers(algorithm), **(values or {})})
