"""Every job on DataFrames and GeoDataFrames. `climabr` offers these functions."""

from .call import Files
from .drought import season_risk, size_storage
from .examples import example, example_parameters
from .floods import (
    basin_rainfall,
    calibrate_runoff,
    flood_frequency,
    flood_study,
    generate_evaporation,
    simulate_runoff,
)
from .places import atlas, interpolate, map_statistics
from .records import Records, import_parameters, import_records, read_parameters, read_records
from .series import Generated, export, fit, generate, validate
from .storms import design_storm, disaggregate, erosivity, fit_pulses, fit_storms, generate_pulses, hyetograph, idf
from .study import design_flood, study
from .weather import fit_weather, generate_weather

__all__ = [
    "Files",
    "Generated",
    "Records",
    "atlas",
    "basin_rainfall",
    "calibrate_runoff",
    "design_flood",
    "design_storm",
    "disaggregate",
    "erosivity",
    "example",
    "example_parameters",
    "export",
    "fit",
    "fit_pulses",
    "fit_storms",
    "fit_weather",
    "flood_frequency",
    "flood_study",
    "generate",
    "generate_evaporation",
    "generate_pulses",
    "generate_weather",
    "hyetograph",
    "idf",
    "import_parameters",
    "import_records",
    "interpolate",
    "map_statistics",
    "read_parameters",
    "read_records",
    "season_risk",
    "simulate_runoff",
    "size_storage",
    "study",
    "validate",
]
