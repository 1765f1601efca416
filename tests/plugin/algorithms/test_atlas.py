"""The atlas in QGIS: clicks in any CRS, altitudes, and the way on to a series and a map."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY, QgsProcessingException, QgsProject, QgsReferencedPointXY
from running import layer_of, rows_of, run, run_and_load

from climabr.core.atlas.store import shipped

UTM = QgsCoordinateReferenceSystem("EPSG:31981")
X, Y = 663_389.62, 8_688_487.58  # 55.5° W, 11.86° S


@pytest.mark.parametrize(
    "point", ["-55.5,-11.86", f"{X},{Y} [EPSG:31981]", f"{X},{Y}", QgsReferencedPointXY(QgsPointXY(X, Y), UTM)], ids=str
)
def test_a_click_in_any_crs_is_the_same_place(point):
    QgsProject.instance().setCrs(UTM)
    (row,) = rows_of(run("atlas", POINT=point, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"])
    assert row["station"] == "11.8600S_55.5000W" and row["name"] == "near Sinop, MT"


def test_a_click_abroad_is_refused():
    with pytest.raises(QgsProcessingException, match="outside Brazil"):
        run("atlas", POINT="2.35,48.86 [EPSG:4326]", OUTPUT="TEMPORARY_OUTPUT")


def test_an_elevation_model_comes_before_the_town_s_altitude(tmp_path):
    dem = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "dem.tif"), 2, 2, 1, gdal.GDT_Float32)
    dem.SetGeoTransform((-56, 1, 0, -11, 0, -1))
    dem.SetProjection(QgsCoordinateReferenceSystem("EPSG:4326").toWkt())
    dem.GetRasterBand(1).WriteRaster(0, 0, 2, 2, np.array([1000, 2000, 3000, 4000], np.float32).tobytes())
    del dem
    asked = {"TOWN": "Sinop, MT", "POINT": "-54.5,-12.5", "OUTPUT": "TEMPORARY_OUTPUT"}
    given, plain = (rows_of(run("atlas", **asked, **more)["OUTPUT"]) for more in ({"DEM": tmp_path / "dem.tif"}, {}))
    assert [row["altitude"] for row in given] == [4000, 1000]
    assert plain[1]["altitude"] == pytest.approx(380, abs=20)


def test_a_town_gives_a_series_that_names_its_atlas(tmp_path):
    site = run_and_load("atlas", {"OUTPUT": tmp_path / "site.gpkg"}, TOWN="Sinop, MT")["OUTPUT"]
    statistics = run("generate", INPUT=site, YEARS=1000, OUTPUT=tmp_path / "statistics.gpkg")["OUTPUT"]
    assert rows_of(statistics)[0]["annual_mm"] == pytest.approx(rows_of(site)[0]["annual_mm"], rel=0.03)
    assert f"atlas {shipped().version}" in layer_of(statistics).metadata().abstract()


def test_the_idf_dialog_starts_with_drainage_design_and_scripts_keep_their_default(provider):
    durations, periods = map(provider.algorithm("idf").parameterDefinition, ("DURATIONS", "PERIODS"))
    assert (durations.defaultValue(), periods.defaultValue()) == ("15,30,60", "2,5,10")
    assert durations.defaultValueForGui().split(",")[::8] == ["5", "1440"]
    assert periods.defaultValueForGui().endswith(",100")
