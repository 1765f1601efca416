"""From gauges and a basin to the flood report, through Processing."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingException, QgsProcessingModelAlgorithm, QgsVectorLayer
from running import Recorder, rows_of, run

from climabr.climabr_plugin import flood_model

TEMPORARY = "TEMPORARY_OUTPUT"
DATES = np.arange("2001-01-01", "2011-01-01", dtype="datetime64[D]")
SQUARE = "Polygon((-44.2 -20.1, -43.8 -20.1, -43.8 -19.9, -44.2 -19.9, -44.2 -20.1))"
AREA_KM2 = 0.4 * 104.647 * 0.2 * 110.704  # the length of a degree at 20° on WGS 84


def layer(kind, shapes):
    made = QgsVectorLayer(f"{kind}?crs=EPSG:4326&field=station:string", kind, "memory")
    for name, wkt in shapes.items():
        feature = QgsFeature(made.fields())
        feature.setAttributes([name])
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        made.dataProvider().addFeatures([feature])
    return made


def table(path, column, by_station):
    lines = [f"{name},{date},{value:.3f}" for name, values in by_station.items() for date, value in zip(DATES, values)]
    path.write_text("\n".join([f"station,date,{column}", *lines]).replace("nan", ""))
    return str(path)


@pytest.fixture
def gauges():
    return layer("Point", {"west": "Point(-44.2 -20)", "east": "Point(-44 -20)"})


def test_thiessen_weights_and_a_missing_gauge(gauges, tmp_path):
    records = table(tmp_path / "rain.csv", "rain_mm", {"west": [4, 4, np.nan, 0], "east": [8, np.nan, np.nan, 0]})
    log, basin = Recorder(), layer("Polygon", {"basin": SQUARE})
    out = run("basinrainfall", log, STATIONS=gauges, SERIES=records, BASINS=basin, OUTPUT=TEMPORARY, WEIGHTS="memory:")
    weights = {row["station"]: row["weight"] for row in rows_of(out["WEIGHTS"])}
    assert weights == pytest.approx({"west": 0.25, "east": 0.75}, abs=1e-3)
    rows = rows_of(out["OUTPUT"])
    assert [row["rain_mm"] for row in rows] == [pytest.approx(7, abs=0.01), pytest.approx(4), None, 0]
    assert rows[0]["area_km2"] == pytest.approx(AREA_KM2, rel=2e-3)
    assert "no gauge has a value" in log.text
    far = layer("Polygon", {"far": SQUARE.replace("-4", "-5")})
    with pytest.raises(QgsProcessingException, match="within 50 km"):
        run("basinrainfall", STATIONS=gauges, SERIES=records, BASINS=far, OUTPUT=TEMPORARY)


def test_the_model_finds_the_floods_of_a_known_basin(gauges, tmp_path):
    rng = np.random.default_rng(1)
    rain = rng.gamma(0.8, 15, len(DATES)) * (rng.random(len(DATES)) < 0.35)
    flow = np.convolve(0.4 * rain, 0.2 * 0.8 ** np.arange(60))[: len(DATES)] * AREA_KM2 / 86.4
    median_peak = np.median(flow[:3650].reshape(10, 365).max(axis=1))
    flow[1000:1100] = np.nan
    out = run(
        "floodstudy",
        STATIONS=gauges,
        RECORDS=table(tmp_path / "rain.csv", "rain_mm", {"west": rain, "east": rain}),
        BASIN=layer("Polygon", {"basin": SQUARE}),
        FLOW=table(tmp_path / "flow.csv", "flow_m3s", {"outlet": flow}),
        MONTHLY_MM="100;" * 12,
        YEARS=100,
        **{f"{step}:OUTPUT": TEMPORARY for step in ("calibraterunoff", "floodfrequency")},
        **{f"{step}:REPORT": tmp_path / f"{step}.html" for step in ("calibraterunoff", "floodfrequency")},
    )
    (parameters,) = rows_of(out["calibraterunoff:OUTPUT"])
    assert parameters["nse_held"] > 0.7
    assert rows_of(out["floodfrequency:OUTPUT"])[0]["peak_m3s"] == pytest.approx(median_peak, rel=0.25)
    assert "daily means" in (tmp_path / "floodfrequency.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "path", [Path(flood_model.__file__).parent / "models", Path(__file__).parents[2] / "stored"], ids=["today", "0.1.0"]
)
def test_the_designer_accepts_the_saved_model(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path / "flood_study.model3"))
    assert model.validate() == (True, [])


def test_flow_that_ignores_the_rain_is_called_a_poor_fit(tmp_path):
    rng, log = np.random.default_rng(1), Recorder()
    days = zip(DATES[:1200], rng.gamma(0.4, 10, 1200), rng.gamma(2, 1, 1200))
    (tmp_path / "a.csv").write_text(
        "station,date,rain_mm,evap_mm,flow_m3s\n" + "\n".join(f"a,{d},{r},3,{q}" for d, r, q in days)
    )
    run(
        "calibraterunoff",
        log,
        RECORDS=tmp_path / "a.csv",
        AREA_KM2=100,
        EVALUATIONS=50,
        OUTPUT="memory:",
        REPORT=tmp_path / "a.html",
    )
    assert "poorly" in log.text
    assert "poorly" in (tmp_path / "a.html").read_text(encoding="utf-8")
