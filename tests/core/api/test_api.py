import geopandas
import numpy as np
import pandas as pd
import pytest
from samples import classic_row, plain_text, random_record

import climabr

POSITIONS = pd.DataFrame({"station": ["007", "b"], "Lat (S)": [22.0, 22.5], "lon": [-43.0, -43.5]})


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    path = tmp_path_factory.mktemp("api") / "rain.csv"
    path.write_text(plain_text(random_record("007"), random_record("b", seed=1), random_record("nowhere", seed=2)))
    stations, records = climabr.read_records(path, POSITIONS)
    return stations, records, climabr.fit(stations, records)


def test_records_come_with_the_plugins_columns(study):
    stations, records, parameters = study
    assert stations.geometry.y.tolist()[:2] == [-22, -22.5]
    assert stations.geometry.x.tolist()[:2] == [-43, -43.5]
    assert (stations.geometry[2], stations.years.tolist(), stations.crs) == (None, [12] * 3, "EPSG:4326")
    own = records[records.station == "007"]
    assert own.rain_mm.tolist() == random_record().rain_mm.tolist()
    wet_january = own.rain_mm[(own.date.dt.month == 1) & (own.rain_mm > 0)]
    assert (parameters.mean_01[0], parameters.sd_01[0]) == pytest.approx((wet_january.mean(), wet_january.std()))


@pytest.mark.parametrize(
    "rework",
    [
        lambda days: days.sample(frac=1, random_state=1).rename(columns=str.upper),
        lambda days: days.convert_dtypes().set_index("date"),
        lambda days: days.assign(date=days.date.dt.strftime("%d/%m/%Y"), station=days.station.astype("category")),
        lambda days: days.assign(date=days.date.dt.date, station=days.station.replace("007", 7)),
        lambda days: days.assign(date=days.date.dt.tz_localize("Etc/GMT-9")),
    ],
)
def test_a_frame_is_read_however_pandas_holds_it(study, rework):
    stations, records, parameters = study
    found = climabr.fit(stations[:1].to_crs(31983), rework(records))
    assert (found.annual_mm[0], found.crs) == (parameters.annual_mm[0], "EPSG:31983")


def test_the_statistics_are_those_of_the_series(study):
    statistics, series = climabr.generate(study[2], years=30, model="2003")
    totals = series.groupby(["station", "year"]).rain_mm.sum().groupby("station")
    np.testing.assert_allclose(statistics[["annual_mm", "annual_sd"]].T, [totals.mean(), totals.std()])
    table = climabr.validate(study[1], series)
    assert table[table.statistic == "annual"].simulated.tolist() == pytest.approx(totals.mean().tolist())
    drier = climabr.generate(study[2], years=30, model=0, change=pd.DataFrame({"month": range(1, 13), "total": 0.8}))
    assert drier.statistics.annual_mm.tolist() == pytest.approx(0.8 * statistics.annual_mm, rel=0.01)


def test_dates_pass_pandas_last_year_and_end_with_9999():
    series = climabr.generate(pd.DataFrame([{"station": "a", **classic_row()}]), years=2, start_year=9999).series
    assert (str(series.date[364])[:10], series.date[365:].isna().all(), series.year.max()) == (
        "9999-12-31",
        True,
        10_000,
    )


def test_the_nearest_gauge_serves_a_polygon_in_any_crs(study):
    farms = geopandas.GeoDataFrame({"farm": ["x"]}, geometry=study[0].to_crs(31983).buffer(500)[1:2].values)
    sites = climabr.interpolate(study[2], farms, target_field="farm", method="nearest")
    assert (sites.station[0], sites.annual_mm[0], sites.crs) == ("x", pytest.approx(study[2].annual_mm[1]), farms.crs)
    assert sites.nearest_km[0] < 0.1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"years": 0}, "years is 0"),
        ({"years": 2.5}, "whole number"),
        ({"seed": "1"}, "seed"),
        ({"model": "best"}, "multiscale"),
        ({"model": -1}, "Choose one"),
        ({"model": 3}, "Choose one"),
        ({"parameters": "a.gpkg"}, "must be a DataFrame"),
        ({"parameters": POSITIONS}, "mean_01"),
    ],
)
def test_a_mistake_is_named(study, arguments, cause):
    with pytest.raises(climabr.ClimabrError, match=cause):
        climabr.generate(**{"parameters": study[2], **arguments})


def test_an_id_that_lost_its_zero_keeps_its_error_and_may_be_a_number():
    site = climabr.example_parameters()[:1].assign(station="0123", annual_se=400.0)
    series = climabr.generate(site, years=6).series
    expected = climabr.idf(series, parameters=site, durations=[15]).curves
    found = climabr.idf(series.assign(station=123), parameters=site, durations=[15]).curves
    assert found.high.tolist() == pytest.approx(expected.high.tolist())
    both = pd.concat([series.assign(station=0), series.assign(station=1, rain_mm=2 * series.rain_mm)])
    assert set(climabr.hyetograph(both, station=0).station) == {"0"}
