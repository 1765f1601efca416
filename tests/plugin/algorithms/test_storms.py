"""From series to steps, storms, curves and erosivity, through Processing."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException
from running import Recorder, gauge_layer, memory_layer, rows_of, run, typed_parameters
from samples import sloping_network

TEMPORARY = "TEMPORARY_OUTPUT"


def series(*stations, years, **more):
    return run("generate", INPUT=typed_parameters(*stations), YEARS=years, OUTPUT="memory:", SERIES=TEMPORARY, **more)[
        "SERIES"
    ]


def depths(table, **more):
    return np.array([row["rain_mm"] for row in rows_of(run("idf", INPUT=table, OUTPUT="memory:", **more)["OUTPUT"])])


def test_steps_survive_a_csv_and_an_import(tmp_path):
    days = series("007", years=1)
    steps = run("disaggregate", SERIES=days, STEP=30, OUTPUT=TEMPORARY)["OUTPUT"]
    rows = rows_of(steps)
    assert (rows[0]["time"], sum(row["minutes"] for row in rows)) == ("2001-01-01T00:00:00", 365 * 1440)
    run("disaggregate", SERIES=days, STEP=30, OUTPUT=tmp_path / "steps.csv")
    again = run(
        "importrecords",
        INPUT=[str(tmp_path / "steps.csv")],
        DAY_END=24,
        **dict.fromkeys(("STATIONS", "RECORDS", "INTERVALS"), TEMPORARY),
    )
    assert [row["time"] for row in rows_of(again["INTERVALS"])] == [row["time"] for row in rows]
    assert [row["rain_mm"] for row in rows_of(again["RECORDS"])] == pytest.approx(
        [row["rain_mm"] for row in rows_of(days)], abs=1e-5
    )


def test_impossible_steps_are_refused():
    with pytest.raises(QgsProcessingException, match="does not divide a day"):
        run("disaggregate", SERIES=series("A", years=1), STEP=7, OUTPUT=TEMPORARY)
    with pytest.raises(QgsProcessingException, match="9999"):
        run("disaggregate", SERIES=series("A", years=2, START_YEAR=9999), OUTPUT=TEMPORARY)
    overlapping = memory_layer(
        [{"station": "A", "time": f"2001-01-01 00:{m}", "minutes": 15, "rain_mm": 1.0} for m in (20, 10)]
    )
    with pytest.raises(QgsProcessingException, match="overlap at 2001-01-01T00:10"):
        run("erosivity", INPUT=overlapping, OUTPUT=TEMPORARY)


def test_fitted_storms_reach_the_neighbours_and_the_recorders_curves(tmp_path):
    steps, log = run("disaggregate", SERIES=series("A", years=20, STORMS=1), OUTPUT=TEMPORARY)["OUTPUT"], Recorder()
    fitted = run(
        "fitstorms",
        log,
        INPUT=typed_parameters("A", "B"),
        INTERVALS=steps,
        DAY_END=24,
        OUTPUT="memory:",
        REPORT=tmp_path / "r.html",
    )
    own, neighbour = rows_of(fitted["OUTPUT"])
    assert (own["storm_km"], neighbour["storm_from"], neighbour["dur_mid"]) == (0, "A", own["dur_mid"])
    assert "B takes the storms of A, 10 km away" in log.text
    assert "coef_a" in (tmp_path / "r.html").read_text(encoding="utf-8")
    again = run("generate", INPUT=fitted["OUTPUT"], YEARS=20, OUTPUT="memory:", SERIES=TEMPORARY)["SERIES"]
    asked = {"DURATIONS": "60,120", "PERIODS": "2"}
    assert depths(again, **asked)[:2] == pytest.approx(depths(steps, **asked), rel=0.15)


def test_curves_give_an_equation_a_report_and_a_design_storm(tmp_path):
    log, outputs = Recorder(), dict.fromkeys(("OUTPUT", "MAXIMA", "EQUATION"), TEMPORARY)
    result = run("idf", log, INPUT=series("A", years=30), PERIODS="2; 10; 500", REPORT=tmp_path / "r.html", **outputs)
    rows = {(row["minutes"], row["period"]): row for row in rows_of(result["OUTPUT"])}
    assert rows[60, 10]["low"] < 0.8 * rows[60, 10]["rain_mm"] < 0.7 * rows[60, 10]["high"]
    assert "far past" in rows[15, 500]["warning"]
    assert "far past its 30 years" in log.text
    assert len(rows_of(result["MAXIMA"])) == 90
    assert "By CETESB ratios" in (tmp_path / "r.html").read_text(encoding="utf-8")
    storm = run("designstorm", log, INPUT=result["EQUATION"], OUTPUT="memory:", CHART=tmp_path / "storm.png")["OUTPUT"]
    assert sum(row["rain_mm"] for row in rows_of(storm)) == pytest.approx(rows[60, 10]["rain_mm"], rel=0.12)
    assert "goes beyond its equation" in log.text
    with pytest.raises(QgsProcessingException, match="must be numbers"):
        depths(series("A", years=5), PERIODS="1,ten")


def test_pulses_are_generated_and_fitted(tmp_path):
    month = {"lambda": 0.0265, "nu": 1.416, "mu_x": 11.417, "alpha": 5.4544, "phi": 0.015, "kappa": 0.0238}
    table = memory_layer([{"station": "U", "month": number, **month} for number in range(1, 13)])
    steps = run("generatepulses", INPUT=table, YEARS=12, STEP=60, OUTPUT=TEMPORARY)["OUTPUT"]
    rows = rows_of(steps)
    assert sum(row["rain_mm"] for row in rows) / sum(row["minutes"] / 60 for row in rows) == pytest.approx(
        0.249, rel=0.12
    )
    fitted = rows_of(run("fitpulses", INTERVALS=steps, OUTPUT="memory:", REPORT=tmp_path / "r.html")["OUTPUT"])
    assert [(row["month"], row["variant"]) for row in fitted] == [(number, 1) for number in range(1, 13)]
    assert "Closed form" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_erosivity_is_the_same_on_a_station_and_on_the_map(tmp_path):
    gauges = gauge_layer(sloping_network(1))
    sites = run("interpolate", INPUT=gauges, TARGETS=gauges, OUTPUT="memory:")["OUTPUT"]  # with the region's storms
    days = run("generate", INPUT=sites, YEARS=400, OUTPUT="memory:", SERIES=TEMPORARY)["SERIES"]
    (station,) = run("erosivity", INPUT=days, STATIONS=gauges, OUTPUT="memory:")["OUTPUT"].getFeatures()
    assert station.hasGeometry()
    assert station["r_factor"] == pytest.approx(sum(station[f"ei30_{month:02}"] for month in range(1, 13)))
    run("mapstatistics", INPUT=gauges, YEARS=40, STATISTICS=[23, 24], OUTPUT=tmp_path / "map.tif")
    r_factor, hour_mm = gdal.Open(str(tmp_path / "map.tif")).ReadAsArray().ravel()
    assert r_factor == pytest.approx(station["r_factor"], rel=0.06)  # three standard errors of 400 years
    assert hour_mm == pytest.approx(depths(days, DURATIONS="60", PERIODS="10")[0], rel=0.15)
