"""The layer metadata that says what made a file."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsLayerMetadata,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsVectorLayer,
)

from ...core.settings import version
from ...core.storage.sql import layer_names


def describe_settings(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> str:
    """The algorithm and its settings by their ids, so that anyone can run it again in any language."""
    settings = []
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        if isinstance(definition, QgsProcessingParameterEnum):
            read = algorithm.parameterAsEnums if definition.allowMultiple() else algorithm.parameterAsEnum
            chosen = read(parameters, name, context)
            label = "" if definition.allowMultiple() else f" ({definition.options()[chosen]})"
            settings.append(f"{name}={chosen}{label}")
        elif parameters.get(name) is None and definition.defaultValue() is None:
            continue
        elif isinstance(definition, QgsProcessingParameterNumber):
            settings.append(f"{name}={algorithm.parameterAsDouble(parameters, name, context):.12g}")
        elif isinstance(
            definition,
            (QgsProcessingParameterString, QgsProcessingParameterField, QgsProcessingParameterBoolean),
        ) and (text := algorithm.parameterAsString(parameters, name, context)):
            settings.append(f"{name}={text}")
    return ", ".join([f"climabr:{algorithm.name()}", *settings])


def layer_metadata(title: str, settings: str) -> QgsLayerMetadata:
    metadata = QgsLayerMetadata()
    metadata.setTitle(title)
    metadata.setAbstract(f"CLIMABR {version()}. {settings}")
    metadata.setHistory([metadata.abstract()])
    return metadata


def save_metadata(uri: str, metadata: QgsLayerMetadata) -> None:
    """Stores it inside a GeoPackage, and in a .qmd file beside any other format."""
    if uri.lower().endswith(".gpkg"):  # QGIS stores nothing, silently, unless the table is named
        uri += f"|layername={layer_names(Path(uri))[0]}"
    layer = QgsVectorLayer(uri, metadata.title(), "ogr")
    if layer.isValid():
        layer.setMetadata(metadata)
        layer.saveDefaultMetadata()
