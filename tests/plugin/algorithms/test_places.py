"""Interpolation, through Processing."""

import numpy as np
import pytest
from areas import BOW_TIE, WEST_HALF, polygons
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
)
from running import Recorder, gauge_layer, memory_layer, rows_of, run
from samples import classic_parameters, sloping_network

BASE_MM = classic_parameters().annual_mm


def interpolate(targets, feedback=None, **more):
    return run("interpolate", feedback, INPUT=gauge_layer(sloping_network()), TARGETS=targets, OUTPUT="memory:", **more)


def test_polygons_in_another_crs_get_parameters_that_generate(tmp_path):
    log, basins = Recorder(), polygons(west=WEST_HALF, knot=BOW_TIE)
    sites = interpolate(basins, log, TARGET_FIELD="basin", REPORT=tmp_path / "report.html")["OUTPUT"]
    assert "repaired: knot" in log.text
    knot, west = sites.getFeatures()
    assert next(basins.getFeatures()).geometry().contains(west.geometry())
    assert west["annual_mm"] == pytest.approx(BASE_MM * 2**0.3, rel=0.03)
    assert 0 < knot["nearest_km"] < 30
    generated = rows_of(run("generate", INPUT=sites, YEARS=1000, OUTPUT="memory:")["OUTPUT"])[1]
    assert generated["annual_mm"] == pytest.approx(west["annual_mm"], abs=4 * generated["annual_sd"] / 1000**0.5)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.count('alt="Kriging; Inverse distance; Nearest gauge"') == 2
    assert 'alt="Variogram"' in page


def test_sites_are_numbered_and_the_doubtful_ones_named():
    log = Recorder()
    targets = memory_layer([{"note": "x"}] * 3, [(-43.5, -22.5), None, (-40.0, -22.5)], crs="")
    targets.setCrs(QgsCoordinateReferenceSystem())
    assert [row["station"] for row in rows_of(interpolate(targets, log)["OUTPUT"])] == ["site_1", "site_3"]
    for phrase in ("has no CRS", "site_2 was skipped", "extrapolated: site_3"):
        assert phrase in log.text


def test_projected_points_without_a_crs_are_refused():
    targets = memory_layer([{"station": "a"}], [(650_000.0, 7_500_000.0)])
    targets.setCrs(QgsCoordinateReferenceSystem())
    with pytest.raises(QgsProcessingException, match="no CRS"):
        interpolate(targets)


def test_an_elevation_model_that_misses_gauges_is_named(tmp_path):
    dem = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "dem.tif"), 60, 120, 1, gdal.GDT_Float32)
    dem.SetGeoTransform((600_000, 1000, 0, 7_570_000, 0, -1000))
    dem.SetProjection(QgsCoordinateReferenceSystem("EPSG:31983").toWkt())
    dem.GetRasterBand(1).WriteArray(np.random.default_rng(0).random((120, 60)) * 900)
    del dem
    log = Recorder()
    interpolate(polygons(west=WEST_HALF), log, DEM=tmp_path / "dem.tif")
    east = [gauge.station.id for gauge in sloping_network() if gauge.station.lon > -43.35]
    missed = next(line for line in log.lines if "misses these gauges" in line)
    assert east[0] in missed
    assert "Terrain is not used" in log.text
