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
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QUrl, QUrlQuery, QVariant

from ...core.tables.headings import Headed
from .provenance import run_title


def plain(value: Any) -> Any:
    """An attribute as a Python value: None for NULL, and text for a date."""
    if isinstance(value, QDateTime):
        # From its parts: as a local time, a moment that summer time skipped would be invalid.
        return f"{plain(value.date())}T{value.time().toString('HH:mm:ss')}" if value.date().isValid() else None
    if isinstance(value, QDate):
        return f"{value.year():04}-{value.month():02}-{value.day():02}" if value.isValid() else None
    if isinstance(value, QTime):
        return value.toString("HH:mm:ss") or None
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
        title = run_title(layer)
        if (legacy := reopened_if_legacy(layer)) is not None:
            layer = legacy
        features = QgsVectorLayerFeatureSource(layer)
        return cls(title, layer.fields(), layer.crs(), features, geopackage_table(layer))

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
    provider, kind = layer.dataProvider(), layer.providerType()
    if kind == "delimitedtext":
        url = QUrl.fromEncoded(layer.source().encode())
        query = QUrlQuery(url)
        encoding = query.queryItemValue("encoding") or "UTF-8"
    elif kind == "ogr" and provider.storageType() == "CSV":
        encoding = provider.encoding()
    else:
        return None
    path = Path(QgsProviderRegistry.instance().decodeUri(kind, layer.source())["path"])
    if encoding != "UTF-8" or layer.isModified() or len(layer.fields()) != len(provider.fields()) or not path.is_file():
        return None
    with path.open("rb") as file:
        if "\ufffd" not in file.read(5_000_000).decode(errors="replace")[:-1]:
            return None
    if kind == "ogr":
        reopened = QgsVectorLayer(layer.source(), layer.name(), kind)
        reopened.setProviderEncoding("windows-1252")
    else:
        query.removeAllQueryItems("encoding")
        query.addQueryItem("encoding", "windows-1252")
        url.setQuery(query)
        reopened = QgsVectorLayer(bytes(url.toEncoded()).decode(), layer.name(), kind)
    reopened.setCrs(layer.crs())
    return reopened if reopened.isValid() else None


class ChosenRows:
    """The rows of a layer that `chosen`, another reading of the same file, has."""

    def __init__(self, layer: QgsVectorLayer, chosen: Any) -> None:
        self._layer = layer
        self._ids = {feature.id() for feature in chosen.getFeatures(QgsFeatureRequest())}

    def getFeatures(self, request: QgsFeatureRequest) -> Iterator[Any]:
        return (feature for feature in self._layer.getFeatures(request) if feature.id() in self._ids)
