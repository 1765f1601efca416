"""The models of daily rain.

Each has `fit(sample, monthly)`, which gives its own columns of the parameter layer, and
`generate(parameters, blocks, streams, settings)`, which checks them at once and then yields the rain of each block.
"""

from ..base.settings import Model
from . import climabr2003, multiscale, transition

MODELS = {Model.CLIMABR_2003: climabr2003, Model.TRANSITION_MATRIX: transition, Model.MULTISCALE: multiscale}
