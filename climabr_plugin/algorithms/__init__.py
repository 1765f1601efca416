"""The algorithms, one a file.

Each imports the science inside `run`, so that it is listed, and can say what to install, where a library is missing.
"""

from .example import Example
from .fit import Fit
from .generate import Generate
from .hyetograph import Hyetograph
from .import_parameters import ImportParameters
from .import_records import ImportRecords
from .interpolate import Interpolate
from .map_statistics import MapStatistics

ALGORITHMS = (Example, ImportRecords, ImportParameters, Fit, Generate, Interpolate, MapStatistics, Hyetograph)
