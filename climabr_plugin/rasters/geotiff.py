"""Writing a map as a GeoTIFF, and tracing its contours."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.ticker import MaxNLocator
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsRasterLayer

from ...core.arrays import FloatArray
from ...core.columns import Column
from ..dressing.maps import style_band
from ..tables.ogr_errors import raising_ogr_errors
from ..tables.provenance import layer_metadata, save_metadata, save_sidecar
from .grid import Grid, scratch_vectors

NO_DATA = -9999.0


def write_geotiff(path: Path, grid: Grid, bands: Sequence[Column], values: FloatArray, settings: str) -> None:
    """`values` is bands × the grid's cells that are inside."""
    metadata = layer_metadata(path.stem, settings)
    with raising_ogr_errors():
        dataset = grid.dataset(
            "GTiff", str(path), len(bands), gdal.GDT_Float32, ["COMPRESS=DEFLATE", "INTERLEAVE=BAND"]
        )
        dataset.SetMetadataItem("TIFFTAG_IMAGEDESCRIPTION", metadata.abstract())
        for number, (column, cells) in enumerate(zip(bands, values), start=1):
            picture = np.full(grid.inside.shape, NO_DATA, np.float32)
            picture[grid.inside] = np.nan_to_num(cells, nan=NO_DATA)
            band = dataset.GetRasterBand(number)
            band.SetDescription(column.name)
            band.SetUnitType(column.unit)
            band.SetNoDataValue(NO_DATA)
            band.WriteRaster(0, 0, dataset.RasterXSize, dataset.RasterYSize, picture.tobytes())
        dataset.FlushCache()
        del band, dataset
    # Beside the file go its metadata and its style, without which QGIS would show three bands as red, green and blue.
    layer = QgsRasterLayer(str(path), path.stem)
    style_band(layer, 1, bands[0])
    layer.setMetadata(metadata)
    save_metadata(path, metadata)
    save_sidecar(path.with_suffix(".qml"), layer.exportNamedStyle)


def contours(path: Path, first_band: FloatArray) -> list[tuple[float, QgsGeometry]]:
    """Lines of the first band at round values."""
    known = first_band[~np.isnan(first_band)]
    if not len(known) or known.min() == known.max():
        return []
    levels = MaxNLocator(10, steps=[1, 2, 2.5, 5, 10]).tick_values(known.min(), known.max()).round(9)
    lines = []
    with raising_ogr_errors():
        dataset, vectors = gdal.Open(str(path)), scratch_vectors()
        layer = vectors.CreateLayer("lines", geom_type=ogr.wkbLineString)
        layer.CreateField(ogr.FieldDefn("value", ogr.OFTReal))
        gdal.ContourGenerate(dataset.GetRasterBand(1), 0, 0, levels.tolist(), 1, NO_DATA, layer, -1, 0)
        for feature in layer:
            lines.append((feature["value"], QgsGeometry.fromWkt(feature.GetGeometryRef().ExportToWkt())))
    return sorted(lines, key=lambda line: line[0])
