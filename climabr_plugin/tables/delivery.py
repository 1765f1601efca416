"""Taking a finished table to a place other than a GeoPackage of its own."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from osgeo import ogr
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureSink,
    QgsFeedback,
    QgsFields,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ...core.errors import ClimabrError
from ...core.feedback import Feedback
from ...core.i18n import tr
from .ogr_errors import raising_ogr_errors
from .writer import TableWriter, index_statement

SPREADSHEET_ROWS = 1_048_575


def open_table(table: TableWriter) -> tuple[QgsVectorLayer, QgsFields]:
    """The finished table as a layer, and its fields without the GeoPackage's own `fid`."""
    layer = QgsVectorLayer(str(table.path), table.name, "ogr")
    fields = QgsFields(layer.fields())
    fields.remove(0)
    return layer, fields


def layer_names(path: Path) -> list[str]:
    """The layers of a GeoPackage; none if it is not one."""
    try:
        with raising_ogr_errors():
            file = ogr.GetDriverByName("GPKG").Open(str(path)) if path.is_file() else None
            return [layer.GetName() for layer in file] if file else []
    except OSError:
        return []


def convert(table: TableWriter, path: Path, cancel: QgsFeedback) -> None:
    """Writes the table in the format of `path`."""
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    if options.driverName in ("XLSX", "ODS") and table.rows > SPREADSHEET_ROWS:
        raise ClimabrError(
            tr(
                "{name}: a spreadsheet cannot hold {rows} rows. Save it as a GeoPackage.",
                name=path.name,
                rows=table.rows,
            )
        )
    if path.suffix.lower() == ".dbf":
        path = path.with_suffix(".shp")  # the driver would add it
    layer, fields = open_table(table)
    options.attributes = list(range(1, len(fields) + 1))
    options.fileEncoding = "UTF-8"
    options.layerName = path.stem
    options.feedback = cancel
    options.datasourceOptions = QgsVectorFileWriter.defaultDatasetOptions(options.driverName)
    options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
    if options.driverName == "CSV":  # the .csvt keeps the column types and the points
        options.layerOptions = ["CREATE_CSVT=YES", *([] if table.crs is None else ["GEOMETRY=AS_XY"])]
    status, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
        layer, str(path), QgsCoordinateTransformContext(), options
    )
    if status != QgsVectorFileWriter.WriterError.NoError and not cancel.isCanceled():
        raise OSError(message)


def fill_sink(layer: QgsVectorLayer, fields: QgsFields, sink: QgsFeatureSink, feedback: Feedback) -> None:
    for stored in layer.getFeatures():
        feedback.check()
        feature = QgsFeature(fields)
        feature.setGeometry(stored.geometry())
        feature.setAttributes(stored.attributes()[1:])
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise OSError(sink.lastError())
    if not sink.flushBuffer():
        raise OSError(sink.lastError())


def merge_into(path: Path, tables: Sequence[TableWriter], feedback: Feedback) -> None:
    """Adds the tables to a GeoPackage, or replaces their namesakes, in one transaction."""
    with raising_ogr_errors() as failures:
        driver = ogr.GetDriverByName("GPKG")
        file = driver.Open(str(path), 1) if path.exists() else driver.CreateDataSource(str(path))
        if file is None:
            raise OSError(tr("it is not a GeoPackage, or it is locked"))
        file.StartTransaction()
        try:
            for table in tables:
                _copy_layer(table, file, failures, feedback)
        except BaseException:
            file.RollbackTransaction()
            raise
        else:
            file.RollbackTransaction() if failures else file.CommitTransaction()
        finally:
            del file


def _copy_layer(table: TableWriter, file: ogr.DataSource, failures: list[str], feedback: Feedback) -> None:
    staged = ogr.Open(str(table.path))
    source = staged.GetLayer(0)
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
