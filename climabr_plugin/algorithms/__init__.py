"""The algorithms, one a file.

Each imports the science inside `run`, so that it is listed, and can say what to install, where a library is missing.
"""

from .base import Algorithm
from .example import Example
from .fit import Fit
from .generate import Generate
from .hyetograph import Hyetograph
from .import_parameters import ImportParameters
from .import_records import ImportRecords
from .interpolate import Interpolate
from .map_statistics import MapStatistics
from .validate import Validate

ALGORITHMS = (Example, ImportRecords, ImportParameters, Fit, Generate, Validate, Interpolate, MapStatistics, Hyetograph)
FIRST_STEPS = (ImportRecords, Fit, Generate, Example)


def open_dialog(algorithm: type[Algorithm]) -> None:
    import processing

    processing.execAlgorithmDialog(f"climabr:{algorithm.ID}")
