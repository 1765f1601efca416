"""climabr:mapstatistics"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterDestination,
)

from ...core.base.errors import ClimabrError
from ...core.base.i18n import tr, translatable
from ...core.base.settings import RANGES
from ...core.tables import columns
from ..dressing.maps import dress_map
from ..libraries import load_libraries
from . import declare
from .base import PLACES, Algorithm

if TYPE_CHECKING:
    from ..run import Run


class MapStatistics(Algorithm):
    ID = "mapstatistics"
    TITLE = translatable("Map rainfall statistics")
    GROUP = PLACES
    HELP = (
        translatable("Maps statistics of generated rain across a region, as a GeoTIFF with a band for each."),
        translatable(
            "Rain is in mm and spells in days. Right-click the map and choose Styles to see another band. The "
            "isohyets are lines of the first band. Without an area, the map covers the gauges. A grid may have up "
            "to 250,000 cells."
        ),
        translatable(
            'Parameters are kriged to each cell, as in "Interpolate to ungauged sites". Every cell is then generated '
            "with the same random numbers, so that the map is smooth."
        ),
    )

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        names = [band.name for band in columns.MAP_BANDS]
        return [
            declare.points("INPUT", tr("Parameters of the gauges")),
            QgsProcessingParameterFeatureSource("AREA", tr("Area"), [declare.Types.TypeVectorPolygon], optional=True),
            declare.number("CELL_KM", tr("Cell size (km)"), 5, *RANGES["cell_km"]),
            declare.elevation(),
            QgsProcessingParameterEnum(
                "STATISTICS",
                tr("Statistics"),
                [f"{band.name}: {band.alias}" for band in columns.MAP_BANDS],
                allowMultiple=True,
                defaultValue=[names.index(name) for name in columns.DEFAULT_BANDS],
            ),
            declare.model(),
            declare.years(),
            declare.seed(),
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Rainfall map")),
            QgsProcessingParameterFeatureSink("ISOHYETS", tr("Isohyets"), declare.Types.TypeVectorLine, optional=True),
        ]

    def run_job(self, run: Run) -> None:
        from ...core.jobs import map_statistics as job
        from ..rasters.geotiff import write_geotiff
        from ..rasters.projection import reproject

        if run.given("AREA") and (advice := load_libraries(["shapely"])):
            raise ClimabrError(advice)
        job.run(
            run.settings(job.Settings),
            run.source("INPUT"),
            run.optional_source("AREA"),
            run.elevation(),
            reproject,
            run.feedback,
            output=partial(write_geotiff, run.outputs.raster("OUTPUT", dress_map), run.description),
            isohyets=run.optional_output("ISOHYETS"),
        )
