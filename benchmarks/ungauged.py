"""Mean annual rain at gauges left out in ten folds, and a 5 km map of Rio de Janeiro state."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from gauges import RIO, network
from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsProject, QgsRasterLayer

from climabr.climabr_plugin.layers.points import wgs84
from climabr.climabr_plugin.layers.writer import TableWriter
from climabr.climabr_plugin.rasters.elevation import ElevationFile
from climabr.core.base.feedback import Silent
from climabr.core.base.settings import Method
from climabr.core.spatial.interpolation import Interpolator
from climabr.core.spatial.terrain import Terrain, terrain_around
from climabr.core.tables.columns.parameters import PARAMETERS
from climabr.core.tables.geometry import lon_lat
from climabr.core.tables.record import DailyRecord
from climabr.core.tables.yearly import summarise_years

sys.path.append(str(Path(__file__).parents[1] / "tools"))
from headless import headless_qgis


def observed_mm(record: DailyRecord) -> float:
    return summarise_years(record.calendar, record.usable_mm, 0.2).total_mm.mean()


def ten_folds(region: str, method: Method, terrain: Terrain | None = None) -> str:
    """The mean absolute error, and the share of gauges within two standard errors. Each fold fits everything anew."""
    errors, within = [], []
    gauges = network(region)
    for fold in range(10):
        rest = [gauge for index, (_, gauge) in enumerate(gauges) if index % 10 != fold]
        left_out = gauges[fold::10]
        estimates = Interpolator(rest, method, terrain, Silent()).estimate([gauge.station for _, gauge in left_out])
        for (record, _), estimate in zip(left_out, estimates):
            error = abs(estimate.parameters.annual_mm - observed_mm(record))
            errors.append(error / observed_mm(record))
            within.append(error <= 2 * estimate.annual_se)
    return f"{100 * np.mean(errors):.1f} ({100 * np.mean(within):.0f}%)"


def map_errors(path: str) -> list[float]:
    raster = QgsRasterLayer(path)
    to_map = QgsCoordinateTransform(wgs84(), raster.crs(), QgsProject.instance())
    cells = [raster.dataProvider().sample(to_map.transform(QgsPointXY(*g.station.point)), 1) for _, g in network("Rio")]
    return [abs(rain / observed_mm(record) - 1) for (rain, ok), (record, _) in zip(cells, network("Rio")) if ok]


with headless_qgis() as processing, tempfile.TemporaryDirectory() as folder:
    places = lon_lat([gauge.station for _, gauge in network("Rio")])
    dem = str(RIO / "elevation.tif")
    terrain = terrain_around(ElevationFile.of(QgsRasterLayer(dem)), *places, Silent())
    print("Mean absolute error of annual rain, % (gauges within two annual_se)\n")
    print("| | Nearest | Inverse distance | Kriging | Kriging with terrain |\n| --- | --- | --- | --- | --- |")
    for region in ("Rio", "Ceará"):
        scores = [ten_folds(region, method) for method in reversed(Method)]
        scores.append(ten_folds(region, Method.KRIGING, terrain) if region == "Rio" else "")
        print(f"| {region}, {len(network(region))} gauges | {' | '.join(scores)} |")

    table = TableWriter(Path(folder) / "gauges.gpkg", "gauges", PARAMETERS, Silent(), wgs84())
    for _, gauge in network("Rio"):
        table.write_row(gauge.to_row(), gauge.station.point)
    table.finish()
    print()
    for title, more in (("without terrain", {}), ("with terrain", {"DEM": dem})):
        start = time.perf_counter()
        values = {"INPUT": str(table.path), "AREA": str(RIO / "state.geojson"), "OUTPUT": f"{folder}/{title}.tif"}
        errors = map_errors(processing.run("climabr:mapstatistics", {**values, **more})["OUTPUT"])
        print(
            f"5 km map {title}: {time.perf_counter() - start:.0f} s; annual rain in the cells of {len(errors)} gauges "
            f"is off by {100 * np.median(errors):.1f}% at the median"
        )
