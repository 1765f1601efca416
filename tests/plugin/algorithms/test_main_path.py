"""From files to series, through Processing."""

import json
import sqlite3
from contextlib import closing
from dataclasses import asdict, replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProject
from running import Recorder, gauge_layer, layer_of, memory_layer, rows_of, run, typed_parameters
from samples import SUMMARY, classic_row, fitted_parameters, plain_text, random_record, sloping_network, summary_text

from climabr.core.spatial.correlation import Correlation

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture
def imported(tmp_path):
    records = [random_record("007", seed=1), random_record("B", seed=2), random_record("short", years=4)]
    (tmp_path / "rain.csv").write_text(plain_text(*records))
    (tmp_path / "places.csv").write_text("Código;Nome;Lat;Lon\n7;São João;-22,5;-43,25\n")
    return run(
        "importrecords",
        INPUT=[str(tmp_path / "rain.csv")],
        COORDINATES=tmp_path / "places.csv",
        STATIONS=tmp_path / "stations.gpkg",
        RECORDS=tmp_path / "records.gpkg",
    )


def fitted(imported, records=None, feedback=None, **more):
    records = imported["RECORDS"] if records is None else records
    return rows_of(
        run("fit", feedback, STATIONS=imported["STATIONS"], RECORDS=records, OUTPUT=TEMPORARY, **more)["OUTPUT"]
    )


def test_stations_arrive_with_or_without_a_position(imported):
    first, second, _ = layer_of(imported["STATIONS"]).getFeatures()
    assert (first.geometry().asWkt(), second.hasGeometry()) == ("Point (-43.25 -22.5)", False)
    assert rows_of(imported["STATIONS"])[0] == {
        **{"fid": 1, "station": "007", "name": "São João", "altitude": None},
        **{"first": "1990-01-01", "last": "2001-12-31", "years": 12, "missing_pc": 0},
    }


def test_positions_come_from_a_point_file_in_any_crs(tmp_path):
    (tmp_path / "rain.csv").write_text("station,date,rain\nA,2001-01-01,1\n")
    on_the_central_meridian = {"type": "Point", "coordinates": [500_000, 10_000_000]}
    collection = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:31983"}},
        "features": [{"type": "Feature", "properties": {"Codigo": "A"}, "geometry": on_the_central_meridian}],
    }
    (tmp_path / "utm.geojson").write_text(json.dumps(collection))
    result = run(
        "importrecords", INPUT=[str(tmp_path / "rain.csv")], COORDINATES=tmp_path / "utm.geojson", STATIONS=TEMPORARY
    )
    point = next(result["STATIONS"].getFeatures()).geometry().asPoint()
    assert (point.x(), point.y()) == pytest.approx((-45, 0), abs=1e-6)


def test_a_short_record_is_skipped_and_the_rest_give_their_rain(imported):
    log = Recorder()
    rows = fitted(imported, feedback=log)
    assert [row["station"] for row in rows] == ["007", "B"]
    assert "short was skipped: it has 4 complete years and 10 are needed" in log.text
    assert rows[0]["annual_mm"] == pytest.approx(random_record(seed=1).rain_mm.sum() / 12, rel=0.005)
    with pytest.raises(QgsProcessingException, match="12 complete years and 30 are needed"):
        fitted(imported, MIN_YEARS=30)


def test_any_table_fits_as_the_geopackage_does(imported, tmp_path):
    expected = fitted(imported)[0]
    days = [row for row in rows_of(imported["RECORDS"]) if row["station"] == "007"][::-1]
    own = memory_layer(
        [
            {"posto": 7, "dia": "/".join(row["date"].split("-")[::-1]), "mm": str(row["rain_mm"]).replace(".", ",")}
            for row in days
        ]
    )
    assert fitted(imported, own, STATION_FIELD="posto", DATE_FIELD="dia", RAIN_FIELD="mm") == [expected]
    with pytest.raises(QgsProcessingException, match="lacks the columns: station, date, rain_mm"):
        fitted(imported, own)
    assert fitted(imported, tmp_path / "rain.csv")[0] == expected
    with closing(sqlite3.connect(imported["RECORDS"])) as database, database:
        database.execute("DROP INDEX records_by_station")
    assert fitted(imported)[0] == expected


def test_filters_selections_and_unsaved_edits_are_honoured(imported):
    records = layer_of(imported["RECORDS"])
    QgsProject.instance().addMapLayer(records)
    records.selectByExpression("year(date) > 1990")
    assert fitted(imported, QgsProcessingFeatureSourceDefinition(records.id(), True))[0]["years"] == 11
    records.setSubsetString("date < '2000-01-01'")
    assert fitted(imported, records)[0]["years"] == 10
    records.setSubsetString("")
    records.startEditing()
    records.deleteFeature(1)
    assert fitted(imported, records)[0]["years"] == 11
    records.rollBack()


def test_the_tables_of_a_run_agree_with_each_other():
    log = Recorder()
    outputs = dict.fromkeys(["OUTPUT", "SERIES", "ANNUAL", "MONTHLY"], TEMPORARY)
    result = run("generate", log, INPUT=typed_parameters("B", "A"), YEARS=4, START_YEAR=9998, **outputs)
    assert "default" in log.text
    days, years, months, statistics = (rows_of(result[name]) for name in ("SERIES", "ANNUAL", "MONTHLY", "OUTPUT"))
    assert [row["station"] for row in days] == ["A"] * 1461 + ["B"] * 1461
    assert [(row["date"], row["year"], row["day"]) for row in days[729:731]] == [
        ("9999-12-31", 9999, 31),
        (None, 10000, 1),
    ]
    total = 4 * sum(row["annual_mm"] for row in statistics)
    assert [sum(row["rain_mm"] for row in table) for table in (days, years, months)] == pytest.approx([total] * 3)
    assert statistics[0]["rx1_t10"] is None


def test_a_series_depends_on_its_own_station_alone():
    def statistics(*stations):
        return rows_of(run("generate", INPUT=typed_parameters(*stations), YEARS=5, OUTPUT=TEMPORARY)["OUTPUT"])

    assert statistics("C", "B", "A")[1] == statistics("B")[0]


@pytest.mark.parametrize(
    ("stations", "changes", "message"),
    [("AB", {"pww_03": 1.5}, "B was skipped: pww_03 is 1.5"), ("ABB", {}, "B was skipped: the id is repeated")],
)
def test_one_bad_station_does_not_stop_the_others(stations, changes, message):
    log = Recorder()
    result = run("generate", log, INPUT=typed_parameters(*stations, **changes), YEARS=1, OUTPUT=TEMPORARY)
    assert [row["station"] for row in rows_of(result["OUTPUT"])] == ["A"]
    assert message in log.text


def test_a_summary_file_generates_a_series_that_fits_back(tmp_path):
    (tmp_path / "Macacu.txt").write_text(summary_text(), encoding="cp1252")
    parameters = run("importparameters", INPUT=[str(tmp_path / "Macacu.txt")], OUTPUT=tmp_path / "old.shp")["OUTPUT"]
    result = run("generate", INPUT=parameters, MODEL=0, YEARS=300, OUTPUT=TEMPORARY, SERIES=TEMPORARY)
    (row,) = rows_of(run("fit", STATIONS=result["OUTPUT"], RECORDS=result["SERIES"], OUTPUT=TEMPORARY)["OUTPUT"])
    assert row["mean_01"] == pytest.approx(SUMMARY["mean"][0], abs=4 * 16.6 / (300 * 17) ** 0.5)


def test_the_hyetograph_is_of_the_day_asked_for(tmp_path):
    series = run("generate", INPUT=typed_parameters("A", "B"), YEARS=2, OUTPUT=TEMPORARY, SERIES=TEMPORARY)["SERIES"]
    days = rows_of(series)

    def depth(**asked):
        return sum(
            row["rain_mm"] for row in rows_of(run("hyetograph", SERIES=series, OUTPUT=TEMPORARY, **asked)["OUTPUT"])
        )

    for name, start in (("storm.png", b"\x89PNG"), ("storm.svg", b"<?xml"), ("storm.pdf", b"%PDF")):
        assert depth(STEP=7, CHART=tmp_path / name) == pytest.approx(max(row["rain_mm"] for row in days))
        assert (tmp_path / name).read_bytes().startswith(start)
    wet, dry = (next(row for row in days[740:] if bool(row["rain_mm"]) == state) for state in (True, False))
    assert depth(STATION="B", DATE=f"{wet['day']}/{wet['month']}/{wet['year']}") == pytest.approx(wet["rain_mm"])
    for asked, cause in (
        ({"STATION": "B", "DATE": dry["date"]}, "dry day"),
        ({"STATION": "Z"}, "no station Z"),
        ({"DATE": "1950-01-01"}, "no rain value for 1950-01-01"),
        ({"DATE": "soon"}, "not a date"),
    ):
        with pytest.raises(QgsProcessingException, match=cause):
            depth(**asked)


def test_the_report_has_each_stations_charts_and_shows_names_as_typed(tmp_path):
    layer = typed_parameters("A", "B", name="<b>São $João^$</b>")
    run("generate", INPUT=layer, YEARS=3, OUTPUT=TEMPORARY, REPORT=tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.count('alt="Monthly rain; Annual totals; Largest storm') == 2
    assert "&lt;b&gt;São $João^$&lt;/b&gt;" in page
    assert "<b>" not in page


def test_real_gauges_generate_their_own_annual_rain(data, tmp_path):
    folder = data / "ana-rio-de-janeiro"
    files = [str(file) for file in sorted((folder / "records").iterdir())[::8]]
    imported = run(
        "importrecords", INPUT=files, COORDINATES=folder / "stations.csv", STATIONS=TEMPORARY, RECORDS=TEMPORARY
    )
    parameters = run("fit", **imported, OUTPUT=TEMPORARY)["OUTPUT"]
    statistics = rows_of(run("generate", INPUT=parameters, YEARS=1000, OUTPUT=TEMPORARY)["OUTPUT"])
    with closing(sqlite3.connect(imported["RECORDS"])) as database, database:
        observed = dict(
            database.execute(
                """SELECT station, avg(total) FROM (
                     SELECT station, sum(rain_mm) AS total, count(rain_mm) AS days, substr(date, 1, 4) AS year
                     FROM records WHERE coalesce(flag, '') NOT IN ('accumulated', 'implausible') GROUP BY station, year
                   ) WHERE days = 365 + (year % 4 = 0) GROUP BY station"""
            )
        )
    assert len(statistics) >= 9
    assert np.median([abs(row["annual_mm"] / observed[row["station"]] - 1) for row in statistics]) < 0.02


def test_a_parameter_table_saved_by_a_brazilian_excel_keeps_its_accents_and_positions(tmp_path):
    numbers = ";".join(str(value).replace(".", ",") for value in classic_row().values())
    lines = [f"station;lat;lon;{';'.join(classic_row())}", f"Itaú;-22,5;-43;{numbers}", f"Itaí;-23;-44;{numbers}"]
    (tmp_path / "typed.csv").write_text("\n".join(lines), encoding="cp1252")
    result = run("generate", INPUT=tmp_path / "typed.csv", YEARS=1, OUTPUT=TEMPORARY)["OUTPUT"]
    found = {row["station"]: row.geometry().asWkt() for row in result.getFeatures()}
    assert found == {"Itaí": "Point (-44 -23)", "Itaú": "Point (-43 -22.5)"}
    assert result.crs().authid() == "EPSG:4326"


def test_an_implausible_day_is_missing_whatever_its_flag_says(imported):
    with closing(sqlite3.connect(imported["RECORDS"])) as database, database:
        database.execute("UPDATE records SET rain_mm = 999.9, flag = 'OK' WHERE fid = 5")
    assert (fitted(imported)[0]["years"], fitted(imported, MAX_MM=1000)[0]["years"]) == (11, 12)


def test_every_model_survives_interpolation_and_a_shapefile_says_what_it_loses(tmp_path):
    gauges = [
        replace(gauge, optional={**fitted_parameters()[1].optional, **asdict(Correlation(day_km=77))})
        for gauge in sloping_network(9)
    ]
    targets, log = memory_layer([{"station": "a"}, {"station": "b"}], [(-43.5, -22.5), (-43.45, -22.5)]), Recorder()
    sites = run("interpolate", INPUT=gauge_layer(gauges), TARGETS=targets, OUTPUT=tmp_path / "sites.gpkg")["OUTPUT"]
    site = rows_of(sites)[0]
    assert (site["day_km"], site["tail"]) == pytest.approx((77, gauges[0].optional["tail"]))
    change = memory_layer([{"month": month, "total": 0.8} for month in range(1, 13)])
    for settings in ({"MODEL": 1}, {"MODEL": 2, "SITES": 1}):
        base, drier = (
            rows_of(run("generate", log, INPUT=sites, YEARS=500, OUTPUT=TEMPORARY, **settings, **more)["OUTPUT"])[0]
            for more in ({}, {"CHANGE": change})
        )
        assert base["annual_mm"] == pytest.approx(site["annual_mm"], abs=5 * base["annual_sd"] / 500**0.5)
        assert drier["annual_mm"] / base["annual_mm"] == pytest.approx(0.8, rel=0.01)
    assert "stands in" not in log.text

    shapes = run("interpolate", log, INPUT=gauge_layer(gauges), TARGETS=targets, OUTPUT=tmp_path / "sites.shp")[
        "OUTPUT"
    ]
    assert "cannot hold the transition matrices" in log.text
    with pytest.raises(QgsProcessingException, match="no transition matrices"):
        run("generate", INPUT=shapes, MODEL=1, OUTPUT=TEMPORARY)


def test_the_quality_report_keeps_an_id_as_text(tmp_path):
    (tmp_path / "a.csv").write_text("station,date,rain_mm\n<b>$x^$,2001-01-01,700\n<b>$x^$,2001-01-02,3\n")
    run("importrecords", INPUT=[str(tmp_path / "a.csv")], STATIONS="memory:", REPORT=tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;$x^$" in page
    assert "It has no position." in page


def test_a_station_layer_of_whole_numbers_gets_its_zeros_back(imported):
    code = rows_of(imported["STATIONS"])[0]["station"]
    stations = memory_layer([{"station": int(code)}], [(-43, -22)])
    assert code.startswith("0")
    assert fitted({**imported, "STATIONS": stations})[0]["station"] == code
