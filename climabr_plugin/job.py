"""One run of an algorithm: its inputs, its outputs and its feedback."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager, ExitStack, closing
from pathlib import Path
from typing import Any, TypeVar

from qgis.core import (
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QVariant

from ..core.arrays import FloatArray
from ..core.charts.report import Report, open_report
from ..core.columns import daily_schema
from ..core.errors import ClimabrError
from ..core.headings import short_table
from ..core.i18n import tr
from ..core.parameters import Parameters
from ..core.settings import Conventions, DecimalMark
from ..core.spatial.network import screen_gauges
from ..core.spatial.terrain import Terrain
from ..core.stations import Station
from ..core.storage.station_table import StationTable
from ..core.typed_lists import list_text
from .dressing.layers import dress_series, table_dress
from .feedback import ProcessingFeedback
from .rasters.elevation import ElevationFile, read_terrain
from .tables.outputs import Outputs
from .tables.points import PointLayer
from .tables.positions import read_coordinates
from .tables.provenance import describe_settings
from .tables.sites import known_crs
from .tables.source import ChosenRows, LayerSource, geopackage_table, reopened_if_legacy
from .tables.writer import TableWriter

T = TypeVar("T")

_FIELD_PARAMETERS = {"station": "STATION_FIELD", "date": "DATE_FIELD", "rain_mm": "RAIN_FIELD"}


class _UncheckedSource:
    """A Processing source that passes on invalid geometries, which we mend or name ourselves."""

    def __init__(self, source: QgsProcessingFeatureSource) -> None:
        self._source = source

    def getFeatures(self, request: QgsFeatureRequest) -> Any:
        return self._source.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)


class Job:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self._algorithm, self._parameters, self.context = algorithm, parameters, context
        self.feedback = ProcessingFeedback(feedback)
        self.settings = describe_settings(algorithm, parameters, context)
        self.outputs = Outputs(algorithm, parameters, context, self.feedback)
        self._inputs = ExitStack()

    def commit(self) -> dict[str, Any]:
        self._inputs.close()  # an output may replace an input
        return self.outputs.commit(self.settings)

    def close(self) -> None:
        self._inputs.close()
        self.outputs.close()

    def integer(self, name: str) -> int:
        return int(self._algorithm.parameterAsInt(self._parameters, name, self.context))

    def number(self, name: str) -> float:
        return float(self._algorithm.parameterAsDouble(self._parameters, name, self.context))

    def choice(self, name: str) -> int:
        return int(self._algorithm.parameterAsEnum(self._parameters, name, self.context))

    def choices(self, name: str) -> list[int]:
        return list(self._algorithm.parameterAsEnums(self._parameters, name, self.context))

    def given(self, name: str) -> bool:
        value = self._parameters.get(name)
        return value is not None and value != "" and not isinstance(value, QVariant)

    def flag(self, name: str) -> bool:
        return bool(self._algorithm.parameterAsBoolean(self._parameters, name, self.context))

    def text(self, name: str) -> str:
        if isinstance(value := self._parameters.get(name), (list, tuple, float)):  # from a script
            return list_text([value] if isinstance(value, float) else value)
        return str(self._algorithm.parameterAsString(self._parameters, name, self.context)).strip()

    def files(self, name: str) -> list[Path]:
        files = self._algorithm.parameterAsFileList(self._parameters, name, self.context)
        if not any(files):
            raise ClimabrError(tr("Choose at least one file."))
        # A dialog that was filled from the History has had QGIS open each zip as a layer.
        return [Path(file.removeprefix("/vsizip/")) for file in files if file]

    def source(self, name: str) -> LayerSource:
        source = self._algorithm.parameterAsSource(self._parameters, name, self.context)
        if source is None:
            raise ClimabrError(self._algorithm.invalidSourceError(self._parameters, name))
        value, partial = self._parameters.get(name), False
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            partial = value.selectedFeaturesOnly or value.featureLimit != -1 or getattr(value, "filterExpression", "")
            value = value.source
        layer = self._algorithm.parameterAsVectorLayer({name: value}, name, self.context)
        title = source.sourceName() or self._algorithm.parameterDefinition(name).description()
        if layer is not None and (legacy := reopened_if_legacy(layer)) is not None:
            return LayerSource(
                title,
                legacy.fields(),
                legacy.crs(),
                ChosenRows(legacy, _UncheckedSource(source)) if partial else legacy,
            )
        stored = geopackage_table(layer) if layer is not None and not partial else None
        return LayerSource(title, source.fields(), source.sourceCrs(), _UncheckedSource(source), stored)

    def keep_open(self, resource: AbstractContextManager[T]) -> T:
        """Enters `resource` until the run ends."""
        return self._inputs.enter_context(resource)

    def rows(self, name: str, needed: Sequence[str]) -> list[dict[str, Any]]:
        source = self.source(name)
        return short_table(source, source.values(source.titles), needed)

    def points(self, name: str) -> PointLayer:
        return PointLayer.read(self.source(name), self.context.transformContext(), self.feedback)

    def gauges(self, name: str) -> list[Parameters]:
        """The rows of a parameter layer that can be interpolated from."""
        layer = self.points(name)
        known_crs(layer.source, self.feedback)
        return screen_gauges(layer.parameters(self.feedback), self.feedback)

    def terrain(self, lon: FloatArray, lat: FloatArray) -> Terrain | None:
        """The DEM around these points."""
        if not self.given("DEM"):
            return None
        layer = self._algorithm.parameterAsRasterLayer(self._parameters, "DEM", self.context)
        if layer is None:
            raise ClimabrError(self._algorithm.invalidRasterError(self._parameters, "DEM"))
        return read_terrain(ElevationFile.of(layer), lon, lat, self.feedback)

    def daily_table(self, name: str, needed: Sequence[str], wanted: Sequence[str] = ()) -> StationTable:
        """A daily table with the `needed` columns, and those of `wanted` that it has."""
        source = self.source(name)
        own_names = {}
        for column, parameter in _FIELD_PARAMETERS.items():
            definition = self._algorithm.parameterDefinition(parameter)
            own = self.text(parameter) if definition else ""
            # A user's second table is likely to have the titles of the first.
            if own and (
                definition.parentLayerParameterName() == name or (source.field(own) and not source.field(column))
            ):
                own_names[column] = own
        table = StationTable(source, source.daily_columns(needed, wanted, own_names), self.feedback)
        return self.keep_open(closing(table))

    def storm_table(self, name: str) -> StationTable:
        """A daily table, with its storms if it has any."""
        return self.daily_table(name, ["rain_mm"], ["flag", "dur_h", "tp", "ip"])

    def interval_table(self, name: str) -> StationTable:
        source, names = self.source(name), ("station", "time", "minutes", "rain_mm")
        source.require(names)
        return self.keep_open(
            closing(StationTable(source, {name: source.field(name) or name for name in names}, self.feedback))
        )

    def rain_table(self, name: str) -> StationTable:
        """An interval table or a daily one, whichever it is."""
        return self.interval_table(name) if self.source(name).field("minutes") else self.storm_table(name)

    def area_km2(self, table: StationTable) -> float:
        """AREA_KM2, which can serve one basin alone."""
        if not self.given("AREA_KM2"):
            return math.nan
        if "area_km2" in table.columns:
            self.feedback.info(tr('Where the table has an area_km2, it is used in place of "Basin area".'))
        elif len(table.stations) > 1:
            raise ClimabrError(tr('"Basin area" serves one basin, and the table has several. Add an area_km2 column.'))
        return self.number("AREA_KM2")

    def daily_output(self, name: str, quantities: Collection[str], rows: float) -> TableWriter:
        """A daily table of about so many rows."""
        schema = daily_schema(quantities)
        table = self.outputs.table(
            name, schema, dress_series if "dur_h" in quantities else table_dress(schema), long=True
        )
        table.require_room(rows)
        return table

    def report(self, title: str) -> Report | None:
        """The REPORT, open until the run ends."""
        path = self.outputs.file("REPORT")
        return self.keep_open(open_report(path, title, self.settings)) if path else None

    def listed_positions(self) -> list[Station]:
        """The stations of the COORDINATES file."""
        location = self._algorithm.parameterAsFile(self._parameters, "COORDINATES", self.context)
        conventions = Conventions(decimal_mark=DecimalMark(self.choice("DECIMAL")))
        return (
            read_coordinates(location, self.context.transformContext(), conventions, self.feedback) if location else []
        )
