"""The science of CLIMABR. Nothing here imports qgis."""

from .released import forward

forward()
