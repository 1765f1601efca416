"""Interpolation and maps, through Processing."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.analysis import QgsZonalStatistics
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from running import Recorder, gauge_layer, layer_of, memory_layer, rows_of, run, run_and_load
from samples import classic_parameters, sloping_network

BASE_MM = classic_parameters().annual_mm
WEST_HALF = "POLYGON ((-43.9 -22.9, -43.5 -22.9, -43.5 -22.1, -43.9 -22.1, -43.9 -22.9))"
BOW_TIE = "POLYGON ((-43.4 -22.9, -43.1 -22.1, -43.1 -22.9, -43.4 -22.1, -43.4 -22.9))"


def moved(geometry, crs):
    degrees = QgsCoordinateReferenceSystem("EPSG:4326")
    geometry.transform(QgsCoordinateTransform(degrees, crs, QgsProject.instance()))
    return geometry


def polygons(crs="EPSG:31983", **shapes):
    layer = QgsVectorLayer(f"Polygon?crs={crs}&field=basin:string", "basins", "memory")
    for name, wkt in shapes.items():
        feature = QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(moved(QgsGeometry.fromWkt(wkt), layer.crs()))
        layer.dataProvider().addFeature(feature)
    return layer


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


def test_a_map_arrives_styled_with_contours_and_serves_zonal_statistics(tmp_path):
    area = polygons(west=WEST_HALF)
    outputs = {"OUTPUT": tmp_path / "map.tif", "ISOHYETS": tmp_path / "lines.gpkg"}
    loaded = run_and_load(
        "mapstatistics", outputs, INPUT=gauge_layer(sloping_network()), AREA=area, CELL_KM=8, YEARS=300
    )
    dataset = gdal.Open(str(tmp_path / "map.tif"))
    names = [dataset.GetRasterBand(band + 1).GetDescription() for band in range(dataset.RasterCount)]
    assert names == ["annual_mm", "annual_sd", "annual_se", "wet_days", "rx1_mm", "rx1_t10", "dry_spell"]
    assert dataset.GetGeoTransform()[1] == 8000
    annual, wet_days = dataset.ReadAsArray()[[0, 3]]
    assert (np.diff(annual[1:-1]) > 0).all()  # no speckle
    assert np.ptp(wet_days[wet_days > 0]) == 0

    raster = loaded["OUTPUT"]
    assert len(raster.styleManager().styles()) == 7
    for layer in (raster, QgsRasterLayer(str(tmp_path / "map.tif"))):
        assert layer.renderer().shader().rasterShaderFunction().legendSettings().suffix() == " mm"
    assert "YEARS=300" in raster.metadata().abstract()
    assert "YEARS=300" in dataset.GetMetadataItem("TIFFTAG_IMAGEDESCRIPTION")
    zone = moved(QgsGeometry.fromWkt(WEST_HALF), raster.crs())
    mean = QgsZonalStatistics.Statistic.Mean
    zonal = QgsZonalStatistics.calculateStatistics(raster.dataProvider(), zone, 8000, 8000, 1, mean)[mean]
    assert zonal == pytest.approx(BASE_MM * 2**0.3, rel=0.05)

    assert loaded["ISOHYETS"].labelsEnabled()
    for line in layer_of(tmp_path / "lines.gpkg").getFeatures():
        middle = line.geometry().interpolate(line.geometry().length() / 2).asPoint()
        assert raster.dataProvider().sample(middle, 1)[0] == pytest.approx(line["value"], rel=0.04)


def test_a_map_is_clipped_to_its_area_and_otherwise_covers_the_gauges(tmp_path):
    def has_value(lon, lat, **more):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.tif"
        run("mapstatistics", INPUT=gauge_layer(sloping_network()), YEARS=1, STATISTICS=[0], OUTPUT=path, **more)
        raster = QgsRasterLayer(str(path))
        point = moved(QgsGeometry.fromPointXY(QgsPointXY(lon, lat)), raster.crs()).asPoint()
        return raster.dataProvider().sample(point, 1)[1]

    assert has_value(-43.25, -22.85, CELL_KM=20)
    assert not has_value(-43.25, -22.85, AREA=polygons(knot=BOW_TIE))
    assert has_value(-43.35, -22.5, AREA=polygons(knot=BOW_TIE))


def test_too_fine_a_grid_is_refused_with_a_size_that_would_do(tmp_path):
    with pytest.raises(QgsProcessingException, match=r"Use cells of 0\.2\d km"):
        run("mapstatistics", INPUT=gauge_layer(sloping_network()), CELL_KM=0.001, OUTPUT=tmp_path / "map.tif")
    assert not list(tmp_path.iterdir())
