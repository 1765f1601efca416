"""Where the user wants a table."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from osgeo import ogr
from qgis.core import QgsDataSourceUri, QgsVectorFileWriter

from ...core.base.errors import ClimabrError
from ...core.base.i18n import tr
from ...core.storage.sql import layer_names
from .ogr_errors import quiet_ogr


@dataclass(frozen=True)
class FileDestination:
    path: Path
    layer: str
    shared: bool = False  # a layer among others in a GeoPackage, which are kept

    @property
    def is_geopackage(self) -> bool:
        return self.path.suffix.lower() == ".gpkg"

    @property
    def is_spreadsheet(self) -> bool:
        return self.path.suffix.lower() in (".xlsx", ".ods")

    @property
    def is_unusual(self) -> bool:
        return not self.is_spreadsheet and self.path.suffix.lower() not in (".gpkg", ".csv", ".shp", ".dbf", ".geojson")

    @property
    def uri(self) -> str:
        return f"{self.path}|layername={self.layer}" if self.shared else str(self.path)


def _in_geopackage(path: Path, layer: str, shared: bool) -> FileDestination:
    if shared and path.is_file():
        with quiet_ogr(), suppress(RuntimeError):  # raised if another plugin has turned GDAL's exceptions on
            if layer_names(path) or ogr.GetDriverByName("GPKG").Open(str(path), 1):
                return FileDestination(path, layer, shared)
        raise ClimabrError(tr("{name} is not a GeoPackage.", name=path))
    return FileDestination(path, layer, shared)


def file_destination(text: str, has_geometry: bool) -> FileDestination | None:
    """The file that a destination names. None for one that only a feature sink can serve, such as PostGIS."""
    if text.startswith("ogr:dbname="):  # "Save to GeoPackage…"
        uri = QgsDataSourceUri(text[len("ogr:") :])
        path = Path(uri.database()).absolute()
        return _in_geopackage(path, uri.table() or path.stem, True) if path.suffix.lower() == ".gpkg" else None
    text = text.removeprefix("ogr:")
    if re.match(r"\w{3,}:", text):
        return None
    location, _, layer = text.partition("|layername=")
    path = Path(location).absolute()
    if not path.suffix and not path.is_dir():
        path = path.with_suffix(".gpkg")
    if path.suffix.lower() == ".gpkg":
        return _in_geopackage(path, layer or path.stem, bool(layer) or len(layer_names(path)) > 1)
    if not path.is_dir() and not QgsVectorFileWriter.driverForExtension(path.suffix):
        raise ClimabrError(tr("{name}: QGIS cannot write this kind of file. Use .gpkg.", name=path))
    if path.suffix.lower() in (".shp", ".dbf") and not has_geometry:
        if path.with_suffix(".shp").exists():
            raise ClimabrError(tr("{name} would replace the table of a shapefile. Choose another name.", name=path))
        path = path.with_suffix(".dbf")  # all that a shapefile without shapes has
    return FileDestination(path, path.stem)
