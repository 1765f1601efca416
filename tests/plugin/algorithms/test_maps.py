"""Maps, their zones, scenarios, styles and sheets, through Processing."""

import re

import numpy as np
import openpyxl
import pytest
from areas import BOW_TIE, WEST_HALF, moved, polygons
from osgeo import gdal
from qgis.analysis import QgsZonalStatistics
from qgis.core import (
    QgsGeometry,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsPointXY,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from running import Recorder, gauge_layer, layer_of, memory_layer, rows_of, run, run_and_load
from samples import classic_parameters, gauge_at, sloping_network

from climabr.climabr_plugin.layers.source import LayerSource

BASE_MM = classic_parameters().annual_mm
DRIER = [{"month": month, "total": 0.8} for month in range(1, 13)]


def draw(path, feedback=None, **more):
    values = {"INPUT": gauge_layer(sloping_network()), "CELL_KM": 10, "YEARS": 2, "STATISTICS": [0], **more}
    return run("mapstatistics", feedback, OUTPUT=path, **values)


def bands_of(path):
    dataset = gdal.Open(str(path))
    bands = map(dataset.GetRasterBand, range(1, dataset.RasterCount + 1))
    return {band.GetDescription(): (cells := band.ReadAsArray())[cells != -9999] for band in bands}


def test_a_map_arrives_styled_with_contours_and_serves_zonal_statistics(tmp_path):
    area = polygons(west=WEST_HALF)
    outputs = {"OUTPUT": tmp_path / "map.tif", "ISOHYETS": tmp_path / "lines.gpkg"}
    loaded = run_and_load(
        "mapstatistics", outputs, INPUT=gauge_layer(sloping_network()), AREA=area, CELL_KM=8, YEARS=30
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
        classes = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
        assert all(re.fullmatch(r"\d+0 – \d+0 mm", item.label) for item in classes)
    assert [node.layer() for node in QgsProject.instance().layerTreeRoot().children()][::2] == [
        loaded["ISOHYETS"],
        raster,
    ]  # the overlay is between
    assert "YEARS=30" in raster.metadata().abstract()
    assert "YEARS=30" in dataset.GetMetadataItem("TIFFTAG_IMAGEDESCRIPTION")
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


def test_design_rain_adds_bands_that_rise_with_duration_and_period(tmp_path):
    draw(tmp_path / "a.tif", DURATIONS="15; 1440", PERIODS="2,33; 25; 1000", STATISTICS=[], YEARS=5)
    bands = bands_of(tmp_path / "a.tif")
    assert list(bands) == ["r15_t2_33", "r15_t25", "r15_t1000", "r1d_t2_33", "r1440_t25", "r1d_t1000"]
    rain_mm = np.reshape(list(bands.values()), (2, 3, -1))
    assert (np.diff(rain_mm, axis=0) > 0).all()
    assert (np.diff(rain_mm, axis=1) > 0).all()
    draw(tmp_path / "b.tif", PERIODS="25")
    assert list(bands_of(tmp_path / "b.tif")) == ["annual_mm", "rx1_t25"]


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"DURATIONS": "15"}, "need return periods"),
        ({"STATISTICS": []}, "at least one statistic"),
        ({"SPELL": 15}, "first month"),
        ({"ZONES": "memory:"}, "Give an area"),
        ({"DIFFERENCE": "TEMPORARY_OUTPUT"}, "needs a scenario"),
    ],
)
def test_what_does_not_go_together_is_refused(more, cause, tmp_path):
    with pytest.raises(QgsProcessingException, match=cause):
        draw(tmp_path / "a.tif", **more)
    assert not list(tmp_path.iterdir())


def test_a_map_gives_the_warnings_of_generate(tmp_path):
    gauges, of_series, of_map = gauge_layer(sloping_network(9)), Recorder(), Recorder()
    run("generate", of_series, INPUT=gauges, YEARS=2, OUTPUT="memory:")
    draw(tmp_path / "a.tif", of_map, INPUT=gauges)
    assert (said := [line for line in of_series.lines if "efault" in line])
    assert set(said) <= set(of_map.lines)
    draw(tmp_path / "a.tif", of_map, INPUT=gauge_layer([gauge_at("wet", -43, -22, 4)]), PERIODS="1000")
    assert "without a ceiling" in of_map.text


def test_a_scenario_is_mapped_with_its_difference(tmp_path):
    draw(tmp_path / "now.tif", STATISTICS=[0, 3, 7])
    outputs = {"OUTPUT": tmp_path / "then.tif", "DIFFERENCE": tmp_path / "change.tif"}
    given = {"INPUT": gauge_layer(sloping_network()), "CELL_KM": 10, "YEARS": 2, "STATISTICS": [0, 3, 7]}
    loaded = run_and_load("mapstatistics", outputs, CHANGE=memory_layer(DRIER), SCENARIO="Dry 2050", **given)
    now, then, change = (bands_of(tmp_path / f"{name}.tif") for name in ("now", "then", "change"))
    assert then["annual_mm"] == pytest.approx(0.8 * now["annual_mm"], rel=1e-5)
    for name, expected in (("annual_mm", -20), ("wet_days", 0), ("rx1_t10", -20)):
        assert change[name] == pytest.approx(expected, abs=0.3)
    assert loaded["OUTPUT"].name() == "Rainfall map (Dry 2050)"
    assert loaded["DIFFERENCE"].styleManager().currentStyle() == "Mean annual rain: change from the baseline (%)"


def test_one_gauges_change_fades_with_distance(tmp_path):
    west = min(sloping_network(), key=lambda gauge: gauge.station.lon).station.id
    change = memory_layer([{**row, "station": west} for row in DRIER])
    draw(tmp_path / "a.tif", CHANGE=change, DIFFERENCE=tmp_path / "b.tif", CELL_KM=4)
    picture = gdal.Open(str(tmp_path / "b.tif")).ReadAsArray()
    assert -20 <= picture[:, 0].min() < -12
    assert picture[:, -1].min() > -1


def test_runs_are_told_apart_by_name(tmp_path):
    def series(file, **more):
        outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "SERIES": tmp_path / file}
        return run_and_load("generate", outputs, INPUT=gauge_layer(sloping_network(1)), YEARS=1, **more)["SERIES"]

    names = [series("a.gpkg", SCENARIO="Wet").name(), series("b.gpkg", CHANGE=memory_layer(DRIER)).name()]
    assert names == ["Daily series (Wet)", "Daily series (typed)"]
    assert series("c.gpkg", SCENARIO="Wet").name() == "Daily series (Wet) 2"
    assert LayerSource.snapshot(QgsVectorLayer(str(tmp_path / "a.gpkg"), "a")).name == "a (Wet)"


def test_every_polygon_gets_its_area_weighted_mean(tmp_path):
    shapes = {
        "west": WEST_HALF,
        "knot": BOW_TIE,
        "speck": "POLYGON ((-43.2 -22.5, -43.1999 -22.5, -43.2 -22.4999, -43.2 -22.5))",
        "flat": "POLYGON ((-43.3 -22.5, -43.3 -22.5, -43.3 -22.5, -43.3 -22.5))",
        "none": "",
    }
    log = Recorder()
    zones = draw(tmp_path / "a.tif", log, AREA=polygons(**shapes), STATISTICS=[0, 8], ZONES=tmp_path / "z.gpkg")[
        "ZONES"
    ]
    rows = {row["basin"]: row for row in rows_of(zones)}
    # Rain doubles in a degree eastwards, so its mean between two meridians is an integral.
    expected = {"west": (2**0.5 - 2**0.1) / np.log(2) / 0.4, "knot": 2**0.75, "speck": 2**0.8, "flat": 2**0.7}
    assert {name: rows[name]["annual_mm"] / BASE_MM for name in expected} == pytest.approx(expected, rel=0.035)
    assert rows["none"]["annual_mm"] is None
    assert "not the area's 100-year day" in rows["west"]["warning"]
    assert "not the area's 100-year day" in log.text
    assert layer_of(zones).renderer().classAttribute() == "annual_mm"

    draw(tmp_path / "a.tif", AREA=zones, ZONES=tmp_path / "z.xlsx")
    titles, first, *_ = openpyxl.load_workbook(tmp_path / "z.xlsx").active.values
    row = dict(zip(titles, first))
    assert row["annual_mm"] == pytest.approx(row["annual_mm_1"], rel=0.002)


def test_styles_come_back_from_the_saved_files(tmp_path):
    draw(tmp_path / "a.tif", STATISTICS=[0, 3], ISOHYETS=tmp_path / "a.gpkg")
    project = QgsProject.instance()
    raster = project.addMapLayer(QgsRasterLayer(str(tmp_path / "a.tif")))
    assert raster.styleManager().setCurrentStyle(title := "Wet days a year (days)")
    assert raster.renderer().usesBands()[0] == 2
    assert project.layerTreeRoot().findLayer(raster).customProperty("legend/label-0") == title
    assert layer_of(tmp_path / "a.gpkg").labelsEnabled()
    assert layer_of(tmp_path / "a.overlay.gpkg").renderer().classAttribute() == "kind"
    for place in ("own.gpkg", "own.shp", "own.geojson", "many.gpkg|layername=points"):
        saved = run("generate", INPUT=gauge_layer(sloping_network(3)), YEARS=1, OUTPUT=f"{tmp_path}/{place}")["OUTPUT"]
        assert layer_of(saved).renderer().classAttribute() == "annual_mm"


def test_sheets_have_a_whole_page_for_each_band_and_outlive_their_map(tmp_path):
    draw(tmp_path / "a.tif", AREA=polygons(west=WEST_HALF), STATISTICS=[0, 3], SHEETS=tmp_path / "a.pdf", SCENARIO="A")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == 2
    (layout,) = QgsProject.instance().layoutManager().layouts()

    def items(kind, page):
        return [item for item in layout.pageCollection().itemsOnPage(page) if isinstance(item, kind)]

    def texts():
        return "\n".join(label.currentText() for label in items(QgsLayoutItemLabel, 1))

    for kind in (QgsLayoutItemLegend, QgsLayoutItemScaleBar, QgsLayoutItemPicture):
        assert len(items(kind, 1)) == 1
    (view,) = items(QgsLayoutItemMap, 1)
    assert view.grid().enabled()
    assert view.layers()[1].renderer().usesBands()[0] == 2
    assert all(text in texts() for text in ("Wet days a year", "Scenario: A", "30 rain gauges", "SEED=1"))

    draw(tmp_path / "a.tif", AREA=polygons(west=WEST_HALF), STATISTICS=[3, 0], SCENARIO="B")
    assert view.layers()[1].dataProvider().bandStatistics(2).mean < 366
    draw(tmp_path / "a.tif", SHEETS=tmp_path / "a.pdf", SCENARIO="[% 1 + 1 %]")
    (layout,) = QgsProject.instance().layoutManager().layouts()
    assert any("1 + 1" in label.currentText() for label in items(QgsLayoutItemLabel, 0))
    assert len(QgsProject.instance().layerTreeRoot().findGroups()) == 1


def test_a_second_run_onto_open_files_keeps_each_style_on_its_band(tmp_path):
    inland = polygons(town="POLYGON ((-43.55 -22.55, -43.45 -22.55, -43.45 -22.45, -43.55 -22.55))")
    outputs = {"OUTPUT": tmp_path / "a.tif", "ZONES": tmp_path / "z.gpkg"}
    given = {"INPUT": gauge_layer(sloping_network()), "AREA": inland, "YEARS": 1, "SHEETS": str(tmp_path / "a.pdf")}
    for statistics in ([0, 3], [3, 4, 0]):
        loaded = run_and_load("mapstatistics", outputs, STATISTICS=statistics, **given)
    assert QgsProject.instance().layerTreeRoot().findLayer(loaded["OUTPUT"]).isVisible()
    again = QgsProject.instance().addMapLayer(layer_of(tmp_path / "z.gpkg"))
    for layer in (loaded["OUTPUT"], loaded["ZONES"], again):
        assert len(layer.styleManager().styles()) == 3
        assert layer.styleManager().setCurrentStyle("Mean annual rain (mm)")
    assert loaded["OUTPUT"].renderer().usesBands()[0] == 3
    assert loaded["ZONES"].renderer().classAttribute() == again.renderer().classAttribute() == "annual_mm"


def test_a_season_adds_its_bands(tmp_path):
    draw(
        tmp_path / "a.tif",
        FROM_MONTH=11,
        FROM_DAY=15,
        TOTAL_MM=700,
        AREA=polygons(west=WEST_HALF),
        ZONES=tmp_path / "z.shp",
    )
    bands = bands_of(tmp_path / "a.tif")
    assert list(bands) == ["annual_mm", "spell_pc", "below_pc", "total_mm", "total_p20"]
    assert np.corrcoef(bands["annual_mm"], bands["below_pc"])[0, 1] < -0.9
    assert rows_of(tmp_path / "z.shp")[0]["spell_pc"] == pytest.approx(bands["spell_pc"].mean(), abs=1)
    raster = QgsProject.instance().addMapLayer(QgsRasterLayer(str(tmp_path / "a.tif")))
    assert "Chance of a dry spell in the season (%)" in raster.styleManager().styles()
    assert "90 days from 15 Nov" in raster.metadata().title()
