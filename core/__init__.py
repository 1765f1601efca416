"""The science of CLIMABR. Nothing here imports qgis."""

from functools import partial

from .released import forward, submodule

forward()
__getattr__ = partial(submodule, __name__)
