"""An atlas of an invented country, whose rain doubles from west to east, from every kind of source."""

import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from samples import SUMMARY, Log, gauge_at, generated, plain_text, record_of
from shapely.geometry import box, mapping

from climabr.core.atlas.sites import AtlasSites
from climabr.core.atlas.store import Atlas
from climabr.core.jobs import build_atlas
from climabr.core.tables.stations import Station

MONTHS = [f"m{month}" for month in range(1, 13)]


class Plain:
    def averaged(self, bounds, step, feedback):
        return np.full([round((bounds[side + 2] - bounds[side]) / step) for side in (1, 0)], 300.0)


def truth(lon, lat=0, times=1.0):
    return gauge_at("A", lon, lat, times * 2 ** ((lon + 50) / 2))


def places(rng, prefix, count):
    lon, lat = (rng.random((2, count)) * 2 + [[-50], [-20]]).round(3)
    return pd.DataFrame({"station": [f"{prefix}{n}" for n in range(count)], "lon": lon, "lat": lat})


def month_rows(code, lon, years, times, seed):
    calendar, rain = generated(truth(lon, times=times), model=2, years=years, start_year=1980, seed=seed)
    dates = pd.DatetimeIndex(calendar.dates)
    days = pd.DataFrame({"year": dates.year, "month": dates.month, "day": dates.day, "rain": rain.round(1)})
    table = days.pivot(index=["year", "month"], columns="day", values="rain")
    return table.rename(columns="day{:02}".format).reset_index().assign(station=code)


def par_text(lon):
    rows = {"MEAN P": "mean", "S DEV P": "sd", "SKEW  P": "skew", "P(W/W)": "pww", "P(W/D)": "pwd"}
    inches = dict.fromkeys(("mean", "sd"), 2 ** ((lon + 50) / 2) / 25.4)
    lines = [f" {label:7}" + "".join(f"{v * inches.get(n, 1):6.2f}" for v in SUMMARY[n]) for label, n in rows.items()]
    return "\n".join([" Place", f" LATT= -19.00 LONG= {lon} YEARS= 25. TYPE= 1", " ELEVATION = 900.", *lines])


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("country"), np.random.default_rng(0)
    daily = places(rng, "d", 32).assign(source=["ANA", "INMET-automatic"] * 16)
    daily.to_csv(folder / "daily-stations.csv", index=False)
    rows = [month_rows(r.station, r.lon, *((10, 0.8) if r.Index % 2 else (22, 1)), r.Index) for r in daily.itertuples()]
    rows[0].loc[rows[0]["year"] == 1990, "day01":"day31"] *= 0
    pd.concat(rows).to_csv(folder / "daily-rain.csv.xz", index=False)

    listing = places(rng, "m", 40)
    listing.loc[40] = ["twin", *listing.loc[0, ["lon", "lat"]]]
    values = [(2 ** ((lon + 50) / 2) * rng.gumbel(72, 20, 30)).round(1) for lon in listing["lon"][:40]]
    values[1][3], values[2] = 4.0, values[2] / 10
    tables = zip(listing["station"], [*values, values[0][:20]])
    maxima = [
        pd.DataFrame({"station": code, "year": 1970 + np.arange(len(own)), "max_mm": own}) for code, own in tables
    ]
    listing.to_csv(folder / "maxima-stations.csv", index=False)
    pd.concat(maxima).to_csv(folder / "annual-maxima.csv.xz", index=False)

    normals = places(rng, "n", 10).assign(period="1961-1990", variable="rain")
    normals[MONTHS] = [truth(lon).monthly.total_mm * rng.lognormal(0, 0.1, 12) for lon in normals["lon"]]
    normals.loc[0, "m5"], normals.loc[1, "lat"] = np.nan, 40
    normals.to_csv(folder / "normals.csv", index=False)
    with zipfile.ZipFile(folder / "cligen-par.zip", "w") as archive:
        archive.writestr("BR1.par", par_text(-49.5))

    towns = places(rng, "51", 40).rename(columns={"station": "ibge"})
    towns.assign(municipality="VILA", state="MATO GROSSO", altitude=0).to_csv(folder / "towns.csv", index=False)
    towns[MONTHS] = [0.7 * truth(lon).monthly.total_mm * rng.lognormal(0, 0.03, 12) for lon in towns["lon"]]
    towns.assign(name="Vila", uf="MT").to_csv(folder / "terraclimate-towns.csv.xz", index=False)
    state = {"properties": {"uf": "MT"}, "geometry": mapping(box(-50, -20, -48, -18))}
    (folder / "states.geojson").write_text(json.dumps({"features": [state]}))
    return folder


@pytest.fixture(scope="module")
def built(folder):
    return build_atlas.run(build_atlas.Settings(folder), Plain(), Log())


def test_it_finds_the_rain_although_two_sources_read_low(built):
    sites = [Station("A", None, lon, -19) for lon in (-49.7, -49, -48.3)]
    for one in AtlasSites(Atlas(built[0]), [], Log()).estimate(sites):
        wanted = truth(one.parameters.station.lon)
        assert one.parameters.annual_mm == pytest.approx(wanted.annual_mm, rel=0.05)
        assert one.parameters.monthly.wet_fraction == pytest.approx(wanted.monthly.wet_fraction, abs=0.05)
    assert Atlas(built[0]).inside(np.array([-49.0, -47.95, -47.5]), np.full(3, -19.0)).tolist() == [True, True, False]


def test_it_lists_what_it_dropped_and_why(built):
    dropped = {(one.station, one.what): one.why for one in built[1]}
    expected = {
        ("d0", "1990"): "cannot be its rain",
        ("m1", "1973"): "a wettest day of 4 mm",
        ("m2", "all"): "from what its neighbours give",
        ("twin", "all"): "a twin of m0",
        ("n0", "rain 1961-1990"): "a month is missing",
        ("n1", "all"): "no position in Brazil",
    }
    assert dropped.keys() == expected.keys()
    assert all(why in dropped[key] for key, why in expected.items())


def test_it_is_the_same_each_time_and_takes_more_gauges(built, folder, tmp_path):
    assert build_atlas.run(build_atlas.Settings(folder), Plain(), Log())[0] == built[0]
    (tmp_path / "more.csv").write_text(plain_text(record_of(*generated(truth(-49), years=12, start_year=1990))))
    settings = build_atlas.Settings(folder, [tmp_path / "more.csv"], [Station("A", None, -49, -19)])
    before, after = Atlas(built[0]), Atlas(build_atlas.run(settings, Plain(), Log())[0])
    assert len(after.gauges) == len(before.gauges) + 1 and after.version != before.version
