"""Taking a finished table to a place other than a GeoPackage of its own."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsFeedback,
    QgsField,
    QgsFields,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime

from ...core.base.errors import Cancelled, ClimabrError
from ...core.base.feedback import Feedback
from ...core.base.i18n import tr
from ...core.storage.filler import index_statement
from ...core.storage.sql import quoted
from ...core.tables.columns import Schema
from ...core.tables.columns.common import Kind
from ...core.tables.columns.parameters import MATRICES
from ..feedback import ProcessingFeedback
from .holding import briefly_opened
from .ogr_errors import closing_dataset, quiet_ogr, raising_ogr_errors
from .source import plain
from .writer import TableWriter

_SHORT_TEXT_DRIVERS = ("ESRI Shapefile", "MapInfo File")  # 254 characters


class _TimesAsText(QgsVectorFileWriter.FieldValueConverter):
    """QGIS would leave a shapefile's time empty in the hour that the computer's summer time skips."""

    def __init__(self, text_field: QgsField) -> None:
        super().__init__()
        self._time = QgsField(text_field)
        self._time.setName("time")
        self._time.setLength(19)

    def fieldDefinition(self, field: QgsField) -> QgsField:
        return self._time if field.name() == "time" else field

    def convert(self, _index: int, value: object) -> object:
        return plain(value) if isinstance(value, QDateTime) else value


def own_fields(layer: QgsVectorLayer) -> QgsFields:
    """Those of a finished table, without the GeoPackage's `fid`."""
    fields = QgsFields(layer.fields())
    fields.remove(0)
    return fields


def convert(table: TableWriter, path: Path, feedback: ProcessingFeedback) -> None:
    """Writes the table in the format of `path`."""
    if path.suffix.lower() == ".csv":
        if _disarm_formulas(table):
            feedback.warn(
                tr(
                    "{name}: text that a spreadsheet would run as a formula was given a leading apostrophe.",
                    name=path.name,
                )
            )
        _convert_to_csv(table, path, feedback.qgis)
        feedback.check()
        _require_last_row(path, table.rows)
        return
    with briefly_opened(table.path) as layer:
        names = _convert_by_qgis(table, layer, path, feedback)
        _require_last_row(path, table.rows)
        with briefly_opened(path) as written:
            holds_all = _holds_all(written, layer, names)
    if not holds_all:
        raise ClimabrError(
            tr(
                "{name}: this format would lose rows, columns or empty values, or the disk is full. Use .gpkg.",
                name=path.name,
            )
        )


def try_format(
    schema: Schema,
    crs: QgsCoordinateReferenceSystem | None,
    geometry_type: int,
    path: Path,
    feedback: ProcessingFeedback,
) -> None:
    """Converts one row in a new folder, to learn before the work whether the format can hold such a table."""
    if crs is not None and geometry_type != ogr.wkbPoint:
        return
    path.parent.mkdir()
    cells = {Kind.TEXT: "a", Kind.DATE: "2001-01-01", Kind.TIME: "2001-01-01T00:00:00.000"}
    with closing(TableWriter(path.with_name("trial.gpkg"), "trial", schema, feedback, crs)) as table:
        table.write_row({column.name: cells.get(column.kind, 1) for column in schema}, (1.0, 1.0))
        table.finish()
    convert(table, path, feedback)


def _convert_by_qgis(table: TableWriter, layer: QgsVectorLayer, path: Path, feedback: ProcessingFeedback) -> list[str]:
    """Gives the columns that it wrote."""
    options, cancel = QgsVectorFileWriter.SaveVectorOptions(), feedback.qgis
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    fields = own_fields(layer)
    names = fields.names()
    if options.driverName in _SHORT_TEXT_DRIVERS and MATRICES.name in names:
        names.remove(MATRICES.name)
        if any(map(plain, layer.uniqueValues(layer.fields().indexOf(MATRICES.name), 2))):
            feedback.warn(
                tr(
                    "{name} cannot hold the transition matrices, which were left out. To keep them, use .gpkg.",
                    name=path.name,
                )
            )
    options.attributes = [layer.fields().indexOf(name) for name in names]
    if options.driverName == "ESRI Shapefile" and any(column.kind == Kind.TIME for column in table.schema):
        converter = _TimesAsText(fields.field("station"))  # the options do not keep it alive
        options.fieldValueConverter = converter
    options.fileEncoding = "UTF-8"
    options.layerName = path.stem
    options.feedback = cancel
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
    options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
    file = str(path.with_suffix(".shp") if path.suffix.lower() == ".dbf" else path)
    with quiet_ogr():
        status, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
            layer, file, QgsCoordinateTransformContext(), options
        )
    if cancel.isCanceled():
        raise Cancelled
    if status != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(message)
    return list(names)


def _disarm_formulas(table: TableWriter) -> bool:
    """Whether any text had to be marked. `station_id` takes the mark off again."""
    found = False
    with raising_ogr_errors(), closing_dataset(ogr.Open(str(table.path), update=1)) as file:
        for name in (quoted(column.name) for column in table.schema if column.kind == Kind.TEXT):
            where = f"WHERE ltrim({name}, char(9, 10, 13, 32)) GLOB '[=+@-]*'"
            rows = file.ExecuteSQL(f"SELECT {name} FROM {quoted(table.name)} {where} LIMIT 1")  # nosec B608
            marks = rows is not None and rows.GetNextFeature() is not None
            file.ReleaseResultSet(rows)
            if marks:
                file.ExecuteSQL(f"UPDATE {quoted(table.name)} SET {name} = char(39) || {name} {where}")  # nosec B608
                found = True
    return found


def _convert_to_csv(table: TableWriter, path: Path, cancel: QgsFeedback) -> None:
    """By GDAL, since QGIS would write a missing point as 0, 0. The .csvt keeps the column types and the shapes."""
    options = ["CREATE_CSVT=YES", "WRITE_BOM=YES"]  # without the mark, Excel mangles accents
    if table.crs is not None:
        options.append("GEOMETRY=AS_XY" if table.geometry_type == ogr.wkbPoint else "GEOMETRY=AS_WKT")
    try:
        with raising_ogr_errors(), closing_dataset(gdal.OpenEx(str(table.path))) as source:
            gdal.VectorTranslate(
                str(path),
                source,
                format="CSV",
                layerCreationOptions=options,
                callback=lambda *_: not cancel.isCanceled(),
            )
            del source  # before GDAL 3.8, only this closes it
    except OSError:
        if not cancel.isCanceled():
            raise


def _require_last_row(path: Path, rows: int) -> None:
    """GDAL reports no error when the disk fills as it closes these formats, and what is left still opens."""
    whole = True
    if path.suffix.lower() == ".csv":
        with path.open("rb") as file:
            whole = sum(block.count(b"\n") for block in iter(lambda: file.read(1 << 20), b"")) > rows
            file.seek(-1 if whole else 0, os.SEEK_END)
            whole = file.read() == b"\n"
    elif path.suffix.lower() == ".geojson":
        with path.open("rb") as file:
            file.seek(max(path.stat().st_size - 8, 0))
            whole = file.read().replace(b"\r", b"").endswith(b"]\n}\n")
    elif path.suffix.lower() in (".shp", ".dbf") and rows:
        with raising_ogr_errors(), closing_dataset(ogr.Open(str(path))) as shapes:
            whole = shapes is not None and shapes.GetLayer(0).GetFeature(rows - 1) is not None
    if not whole:
        raise OSError(tr("it was cut short"))


def _holds_all(written: QgsVectorLayer, original: QgsVectorLayer, names: list[str]) -> bool:
    """Some formats drop rows without a shape, or columns, or turn NULL into 0, and report no error."""
    if not original.featureCount():
        return True
    if not written.isValid() or written.featureCount() != original.featureCount():
        return False
    if written.storageType() == "ESRI Shapefile" and len(written.fields()) == len(names):
        names = [name for name in names if len(name.encode()) <= 10]  # a user's longer ones were shortened
    if any(written.fields().lookupField(name) < 0 for name in names):
        return False
    row = next(original.getFeatures())
    empty = [name for name in names if plain(row[name]) is None]
    return not empty or any(all(plain(copy[name]) in (None, "") for name in empty) for copy in written.getFeatures())


def fill_sink(layer: QgsVectorLayer, fields: QgsFields, sink: QgsFeatureSink, feedback: Feedback) -> None:
    with closing(layer.getFeatures()) as rows:
        for stored in rows:
            feedback.check()
            feature = QgsFeature(fields)
            feature.setGeometry(stored.geometry())
            feature.setAttributes(stored.attributes()[1:])
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise OSError(sink.lastError())
    if not sink.flushBuffer():
        raise OSError(sink.lastError())


def merge_into(path: Path, tables: Sequence[tuple[TableWriter, Sequence[str]]], feedback: Feedback) -> None:
    """Adds the tables to a GeoPackage, or replaces their namesakes, in one transaction with the SQL that each has."""
    driver = ogr.GetDriverByName("GPKG")
    with (
        raising_ogr_errors() as failures,
        closing_dataset(driver.Open(str(path), 1) if path.exists() else driver.CreateDataSource(str(path))) as file,
    ):
        if file is None:
            raise OSError(tr("it is not a GeoPackage, or it is locked"))
        file.StartTransaction()
        try:
            for table, statements in tables:
                with closing_dataset(ogr.Open(str(table.path))) as staged:
                    _copy_layer(table, staged.GetLayer(0), file, failures, feedback)
                for statement in statements:
                    file.ExecuteSQL(statement)
        except BaseException:
            file.RollbackTransaction()
            raise
        file.RollbackTransaction() if failures else file.CommitTransaction()


def _copy_layer(
    table: TableWriter, source: ogr.Layer, file: ogr.DataSource, failures: list[str], feedback: Feedback
) -> None:
    layer = file.CreateLayer(table.name, source.GetSpatialRef(), source.GetGeomType(), ["OVERWRITE=YES"])
    layer.CreateFields(source.schema)
    feature = ogr.Feature(layer.GetLayerDefn())
    same_fields = list(range(len(source.schema)))
    for stored in source:
        feedback.check()
        feature.SetFromWithMap(stored, True, same_fields)
        layer.CreateFeature(feature)
        if failures:
            return
    layer.SyncToDisk()
    if table.crs is None:
        file.ExecuteSQL(index_statement(table.name))
