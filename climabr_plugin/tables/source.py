"""An input layer, in a form that a worker thread may read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsFields,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

from ...core.headings import Headed


def plain(value: Any) -> Any:
    """An attribute as a Python value: None for NULL, and text for a date."""
    if isinstance(value, QDateTime):
        # From its parts: as a local time, a moment that summer time skipped would be invalid.
        return f"{plain(value.date())}T{value.time().toString('HH:mm:ss')}" if value.date().isValid() else None
    if isinstance(value, QDate):
        return f"{value.year():04}-{value.month():02}-{value.day():02}" if value.isValid() else None
    return None if isinstance(value, QVariant) else value


@dataclass(frozen=True)
class LayerSource(Headed):
    name: str
    fields: QgsFields
    crs: QgsCoordinateReferenceSystem
    features: Any  # whatever has getFeatures(request)
    geopackage: tuple[str, str] | None = None  # the file and table, if they hold exactly the layer's rows

    @classmethod
    def snapshot(cls, layer: QgsVectorLayer) -> LayerSource:
        """The layer as it is now. It stays readable if the layer is edited or removed."""
        features = QgsVectorLayerFeatureSource(layer)
        return cls(layer.name(), layer.fields(), layer.crs(), features, geopackage_table(layer))

    @property
    def titles(self) -> list[str]:
        return list(self.fields.names())

    def values(self, columns: Sequence[str], condition: str = "") -> Iterator[list[Any]]:
        """These columns of every row, by the slow path that any provider has."""
        indexes = [self.fields.indexOf(column) for column in columns]
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes(indexes)
        if condition:
            request.setFilterExpression(condition)
        for feature in self.features.getFeatures(request):
            attributes = feature.attributes()
            yield [plain(attributes[index]) for index in indexes]


def geopackage_table(layer: QgsVectorLayer) -> tuple[str, str] | None:
    """The layer's file and table, unless a filter, an edit or a join makes the layer differ from them."""
    if layer.providerType() != "ogr" or layer.dataProvider().storageType() != "GPKG":
        return None
    if layer.subsetString() or layer.isModified() or len(layer.fields()) != len(layer.dataProvider().fields()):
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    if parts.get("vsiPrefix") or parts.get("layerId") or parts.get("geometryType"):
        return None
    if table := parts.get("layerName"):
        return parts["path"], table
    tables = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(parts["path"])
    return (parts["path"], tables[0].name()) if len(tables) == 1 else None


def reopened_if_legacy(layer: QgsVectorLayer) -> QgsVectorLayer | None:
    """A CSV that Excel saved in Windows-1252, opened as that. QGIS takes it for UTF-8 and loses its accents."""
    provider = layer.dataProvider()
    if layer.providerType() != "ogr" or provider.storageType() != "CSV" or provider.encoding() != "UTF-8":
        return None
    path = Path(QgsProviderRegistry.instance().decodeUri("ogr", layer.source())["path"])
    if layer.isModified() or not path.is_file():
        return None
    with path.open("rb") as file:
        if "\ufffd" not in file.read(5_000_000).decode(errors="replace")[:-1]:
            return None
    reopened = QgsVectorLayer(layer.source(), layer.name(), "ogr")
    reopened.setProviderEncoding("windows-1252")
    reopened.setCrs(layer.crs())
    return reopened
