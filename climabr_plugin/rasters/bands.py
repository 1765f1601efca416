"""The bands of a map that CLIMABR saved."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsMapLayer

from ...core.spatial.grid import NO_DATA
from ...core.tables.columns import CHANGE_UNIT, Band, Column, as_difference
from ..layers.ogr_errors import quiet_ogr


@dataclass(frozen=True)
class StoredBand:
    path: str
    number: int
    column: Column

    def extremes(self) -> tuple[float, float]:
        """From the cells themselves: the statistics that QGIS keeps may be an earlier file's."""
        dataset = gdal.Open(self.path)
        cells = np.frombuffer(dataset.GetRasterBand(self.number).ReadRaster(buf_type=gdal.GDT_Float32), np.float32)
        cells = cells[(cells != NO_DATA) & np.isfinite(cells)]
        return (float(cells.min()), float(cells.max())) if len(cells) else (0, 0)


def stored_bands(layer: QgsMapLayer) -> list[StoredBand]:
    """None for any other layer."""
    path, dataset, bands = layer.source(), None, []
    if layer.providerType() == "gdal" and path.lower().endswith((".tif", ".tiff")) and Path(path).is_file():
        with quiet_ogr(), suppress(RuntimeError):
            dataset = gdal.Open(path)
    if dataset and (dataset.GetMetadataItem("TIFFTAG_IMAGEDESCRIPTION") or "").startswith("CLIMABR"):
        for number in range(1, dataset.RasterCount + 1):
            stored = dataset.GetRasterBand(number)
            if band := Band.named(stored.GetDescription()):
                column = as_difference(band.column) if stored.GetUnitType() == CHANGE_UNIT else band.column
                bands.append(StoredBand(path, number, column))
    return bands
