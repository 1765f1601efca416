"""climabr:mapstatistics"""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterRasterDestination,
)

from ...core import columns
from ...core.errors import ClimabrError
from ...core.i18n import tr, translatable
from ...core.settings import RANGES, Method, Model, RunSettings
from ..dressing.maps import dress_contours, dress_map
from . import declare
from .base import PLACES, Algorithm

if TYPE_CHECKING:
    from ..job import Job

DEFAULT_BANDS = ("annual_mm", "annual_sd", "annual_se", "wet_days", "rx1_mm", "rx1_t10", "dry_spell")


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
                defaultValue=[names.index(name) for name in DEFAULT_BANDS],
            ),
            declare.model(),
            declare.years(),
            declare.seed(),
            QgsProcessingParameterRasterDestination("OUTPUT", tr("Rainfall map")),
            QgsProcessingParameterFeatureSink("ISOHYETS", tr("Isohyets"), declare.Types.TypeVectorLine, optional=True),
        ]

    def run_job(self, job: Job) -> None:
        import numpy as np
        from osgeo import ogr

        from ...core.spatial.geometry import lon_lat
        from ...core.spatial.interpolation import Interpolator
        from ...core.spatial.mapping import map_statistics
        from ..rasters.geotiff import contours, write_geotiff
        from ..rasters.grid import make_grid
        from ..tables.sites import read_area

        bands = [columns.MAP_BANDS[index] for index in dict.fromkeys(job.choices("STATISTICS"))]
        if not bands:
            raise ClimabrError(tr("Choose at least one statistic."))
        gauges = job.gauges("INPUT")
        stations = [gauge.station for gauge in gauges]
        area = read_area(job.source("AREA"), job.context.transformContext(), job.feedback) if job.given("AREA") else []
        grid = make_grid(area, stations, job.number("CELL_KM"))
        path = job.outputs.raster("OUTPUT", dress_map)
        lines = job.outputs.optional_table(
            "ISOHYETS", columns.CONTOURS, dress_contours, crs=grid.crs, geometry_type=ogr.wkbLineString
        )

        cells = grid.centres()
        terrain = job.terrain(*np.hstack([cells, lon_lat(stations)]))
        interpolator = Interpolator(gauges, Method.KRIGING, terrain, job.feedback)
        settings = RunSettings(Model(job.choice("MODEL")), job.integer("YEARS"), seed=job.integer("SEED"))
        values = map_statistics(interpolator, *cells, [band.name for band in bands], settings, job.feedback)
        write_geotiff(path, grid, bands, values, job.settings)
        if lines:
            for value, line in contours(path, values[0]):
                lines.write_row({"statistic": bands[0].name, "value": value, "unit": bands[0].unit}, line)
