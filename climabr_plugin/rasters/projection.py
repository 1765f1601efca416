"""PROJ, through GDAL."""

from __future__ import annotations

import numpy as np
from osgeo import osr

from ...core.base.arrays import FloatArray
from ..layers.ogr_errors import raising_ogr_errors


def reference(definition: str) -> osr.SpatialReference:
    found = osr.SpatialReference()
    found.SetFromUserInput(definition)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


def reproject(x: FloatArray, y: FloatArray, source: str, target: str) -> tuple[FloatArray, FloatArray]:
    with raising_ogr_errors():
        moved = np.array(_transformation(source, target).TransformPoints(np.column_stack([x, y]).tolist()))
    return moved[:, 0], moved[:, 1]


def _transformation(source: str, target: str) -> osr.CoordinateTransformation:
    return osr.CoordinateTransformation(reference(source), reference(target))
