"""Writing a new GeoPackage table: OGR makes the schema and the spatial index, and `core` fills it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from osgeo import ogr, osr
from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.errors import ClimabrError
from ...core.base.feedback import Feedback
from ...core.base.i18n import tr
from ...core.storage.filler import GEOMETRY, TableFiller
from ...core.storage.sql import literal
from ...core.tables.columns.common import Kind, Schema
from .ogr_errors import closing_dataset, raising_ogr_errors

SPREADSHEET_ROWS = 1_048_575
_OGR_TYPES = {
    Kind.TEXT: ogr.OFTString,
    Kind.INTEGER: ogr.OFTInteger,
    Kind.REAL: ogr.OFTReal,
    Kind.DATE: ogr.OFTDate,
    Kind.TIME: ogr.OFTDateTime,
}


class TableWriter(TableFiller):
    """One table in a new file of its own. It has geometry if it has a `crs`, which may be an unknown one."""

    def __init__(
        self,
        path: Path,
        name: str,
        schema: Schema,
        feedback: Feedback,
        crs: QgsCoordinateReferenceSystem | None = None,
        geometry_type: int = ogr.wkbPoint,
    ) -> None:
        self.crs, self.geometry_type = crs, geometry_type
        self.spreadsheet: str | None = None  # the name of the one that it will be saved as
        _create(path, name, schema, crs, ogr.wkbNone if crs is None else geometry_type)
        super().__init__(path, name, schema, feedback, has_shapes=crs is not None)
        (self.srs_id,) = self._connection.execute("SELECT srs_id FROM gpkg_contents").fetchone()

    def require_room(self, rows: float) -> None:
        self._require_sheet(rows)
        super().require_room(rows)

    def _require_sheet(self, rows: float) -> None:
        if self.spreadsheet and rows > SPREADSHEET_ROWS:
            raise ClimabrError(
                tr(
                    "{name}: a spreadsheet cannot hold {rows} rows. Save it as a GeoPackage.",
                    name=self.spreadsheet,
                    rows=round(rows),
                )
            )

    def write(self, columns: Mapping[str, object], points: Sequence[tuple[float, float] | None] | None = None) -> None:
        super().write(columns, points)
        self._require_sheet(self.rows)

    def finish(self) -> None:
        self._require_sheet(self.rows)
        super().finish()
        if self.crs is not None:
            with raising_ogr_errors(), closing_dataset(ogr.Open(str(self.path), update=1)) as file:
                file.ReleaseResultSet(file.ExecuteSQL(f"SELECT CreateSpatialIndex({literal(self.name)}, '{GEOMETRY}')"))
                file.ExecuteSQL(f"RECOMPUTE EXTENT ON {self.name}")


def _create(
    path: Path, name: str, schema: Schema, crs: QgsCoordinateReferenceSystem | None, geometry_type: int
) -> None:
    with raising_ogr_errors():
        reference = None
        if crs is not None and crs.isValid():
            reference = osr.SpatialReference()
            reference.ImportFromWkt(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))
        driver = ogr.GetDriverByName("GPKG")
        with closing_dataset(driver.CreateDataSource(str(path), ["ADD_GPKG_OGR_CONTENTS=NO"])) as file:
            layer = file.CreateLayer(name, reference, geometry_type, ["SPATIAL_INDEX=NO"])
            for column in schema:
                is_users = column.kind == Kind.INTEGER and column.label == column.name  # a code may have 15 digits
                layer.CreateField(ogr.FieldDefn(column.name, ogr.OFTInteger64 if is_users else _OGR_TYPES[column.kind]))
            layer.SyncToDisk()
