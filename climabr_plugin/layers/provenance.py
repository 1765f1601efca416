"""The layer metadata that says what made a file."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsLayerMetadata,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.settings import version
from ...core.storage.sql import layer_names, literal

_SCENARIO = "climabr:scenario"
_QGIS_STANDARD = "http://mrcc.com/qgis.dtd"
# The tables of the GeoPackage standard's metadata extension.
_METADATA_TABLES = (
    "CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, "
    "definition TEXT NOT NULL, scope TEXT NOT NULL, "
    "CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name))",
    "CREATE TABLE IF NOT EXISTS gpkg_metadata (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
    "md_scope TEXT NOT NULL DEFAULT 'dataset', md_standard_uri TEXT NOT NULL, "
    "mime_type TEXT NOT NULL DEFAULT 'text/xml', metadata TEXT NOT NULL DEFAULT '')",
    "CREATE TABLE IF NOT EXISTS gpkg_metadata_reference (reference_scope TEXT NOT NULL, table_name TEXT, "
    "column_name TEXT, row_id_value INTEGER, "
    "timestamp DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), "
    "md_file_id INTEGER NOT NULL REFERENCES gpkg_metadata(id), md_parent_id INTEGER REFERENCES gpkg_metadata(id))",
)
_REGISTER = (
    "INSERT INTO gpkg_extensions SELECT {own}, NULL, 'gpkg_metadata', "
    "'http://www.geopackage.org/spec120/#extension_metadata', 'read-write' "
    "WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = {own})"
)
_ADD_METADATA = "INSERT INTO gpkg_metadata (md_standard_uri, metadata) VALUES ({standard}, {text})"
_REFER = (
    "INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id) "
    "VALUES ('table', {name}, last_insert_rowid())"
)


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


def named(title: str, scenario: str) -> str:
    return title if scenario in title.partition("(")[2] else f"{title} ({scenario})"


def run_title(layer: QgsMapLayer) -> str:
    """The layer's name, with that of its scenario."""
    return named(layer.name(), "".join(layer.metadata().keywords(_SCENARIO)))


def without_scenario(layer: QgsMapLayer) -> str:
    """Its name."""
    return str(layer.name().replace(f" ({''.join(layer.metadata().keywords(_SCENARIO))})", ""))


def layer_metadata(title: str, settings: str, scenario: str = "") -> QgsLayerMetadata:
    metadata = QgsLayerMetadata()
    if scenario:
        metadata.addKeywords(_SCENARIO, [scenario])
    metadata.setTitle(title)
    metadata.setAbstract(f"CLIMABR {version()}. {settings}")
    metadata.setHistory([metadata.abstract()])
    return metadata


def save_sidecar(path: Path, write: Callable[[QDomDocument], object]) -> None:
    """Saves a QGIS document. QGIS's own routines report no error when the disk is full."""
    path.write_text(xml_of(write), encoding="utf-8")


def xml_of(write: Callable[[QDomDocument], object]) -> str:
    document = QDomDocument()
    write(document)
    return str(document.toString(2))


def _write_metadata(metadata: QgsLayerMetadata, document: QDomDocument) -> None:
    document.setContent(f"<!DOCTYPE qgis PUBLIC '{_QGIS_STANDARD}' 'SYSTEM'><qgis version='{Qgis.version()}'/>")
    metadata.writeMetadataXml(document.documentElement(), document)


def metadata_statements(table: str, metadata: QgsLayerMetadata) -> list[str]:
    """The SQL that stores a new table's metadata in a GeoPackage, where QGIS looks for it."""
    name, text = literal(table), literal(xml_of(partial(_write_metadata, metadata)))
    return [
        *_METADATA_TABLES,
        *(_REGISTER.format(own=literal(own)) for own in ("gpkg_metadata", "gpkg_metadata_reference")),
        _ADD_METADATA.format(standard=literal(_QGIS_STANDARD), text=text),
        _REFER.format(name=name),
    ]


def save_metadata(path: Path, metadata: QgsLayerMetadata) -> None:
    """Stores it inside a GeoPackage of one table, and in a .qmd file beside any other format."""
    if path.suffix.lower() == ".gpkg":
        execute_in(path, metadata_statements(layer_names(path)[0], metadata))
    else:
        save_sidecar(path.with_suffix(".qmd"), partial(_write_metadata, metadata))


def execute_in(geopackage: Path, statements: Sequence[str]) -> None:
    with closing(sqlite3.connect(geopackage)) as database, database:
        for statement in ["BEGIN", *statements]:
            database.execute(statement)
