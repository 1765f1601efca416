"""Models of daily rain.

Each is a module with `fit(sample, monthly)`, which gives its own columns of the parameter layer, and
`generate(parameters, blocks, streams)`, which checks them and returns the rain of each block in turn.
"""

from ..settings import Model
from . import climabr2003

MODELS = {Model.CLIMABR_2003: climabr2003}
