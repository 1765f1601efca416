from dataclasses import replace

import numpy as np
import pytest
from samples import Log, classic_parameters, fitted_parameters, generated, sloping_network

from climabr.core.base import calendar
from climabr.core.base.settings import Model, RunSettings, Sites
from climabr.core.generation import SiteRun, run_sites
from climabr.core.storms.profile import Storm, hyetograph
from climabr.core.tables.stations import Station


def any_model(station="A"):
    return replace(fitted_parameters()[1], station=Station(station))


def series(parameters, **settings):
    parts = []
    SiteRun(parameters, RunSettings(**settings)).run(Log(), parts.append)
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0] if name != "station"}


@pytest.mark.parametrize("model", Model)
def test_a_longer_run_begins_with_the_shorter_whatever_the_blocks(model, monkeypatch):
    long = series(any_model(), years=130, model=model)
    monkeypatch.setattr(calendar, "BLOCK_YEARS", 7)
    for name, values in series(any_model(), years=30, model=model).items():
        if name != "date":
            np.testing.assert_allclose(values, long[name][: len(values)], rtol=1e-9)


@pytest.mark.parametrize("model", Model)
def test_streams_follow_the_seed_and_the_station(model):
    def rain(station, **settings):
        return generated(any_model(station), years=30, model=model, **settings)[1]

    assert np.array_equal(rain("A"), rain("A"))
    assert np.array_equal(rain("A", sites=Sites.SAME_NUMBERS), rain("B", sites=Sites.SAME_NUMBERS))
    for other in (rain("B"), rain("A", seed=2)):
        # The seasons alone give about 0.03.
        assert abs(np.corrcoef(rain("A"), other)[0, 1]) < 0.08


@pytest.mark.parametrize("model", Model)
def test_every_profile_delivers_its_days_depth(model):
    days = series(any_model(), years=15, model=model)
    wet = days["rain_mm"] > 0
    assert not any(days[name][~wet].any() for name in ("dur_h", "tp", "ip", "peak_mmh"))
    for *values, peak in zip(*(days[name][wet] for name in ("rain_mm", "dur_h", "tp", "ip", "peak_mmh"))):
        storm = Storm(*values)
        assert hyetograph(storm, 5)["rain_mm"].sum() == pytest.approx(storm.depth_mm, rel=1e-9)
        assert storm.peak_mmh == pytest.approx(peak)


def test_a_thesis_station_and_the_users_own_values_give_the_same_storms():
    tocos = {"alpha": 3.1426, "beta": 0.1433, "delta": 3.602, "coef_a": 6.8708, "coef_b": 0.7958}
    chosen = series(classic_parameters(), years=2, storms=11)
    assert np.array_equal(chosen["peak_mmh"], series(classic_parameters(**tocos), years=2)["peak_mmh"])
    general = series(classic_parameters(**tocos), years=2, storms=1)
    assert np.array_equal(chosen["rain_mm"], general["rain_mm"])
    assert not np.array_equal(chosen["dur_h"], general["dur_h"])


@pytest.mark.parametrize("model", Model)
def test_ten_thousand_years_give_the_implied_annual_rain(model):
    parameters = any_model()
    statistics = SiteRun(parameters, RunSettings(years=10_000, model=model)).run(Log()).statistics()
    assert statistics["annual_mm"] == pytest.approx(parameters.annual_mm, abs=5 * statistics["annual_sd"] / 100)


@pytest.mark.parametrize("sites", [Sites.INDEPENDENT, Sites.CORRELATED])
def test_the_number_of_threads_changes_nothing(sites, monkeypatch):
    def statistics(threads):
        monkeypatch.setenv("CLIMABR_THREADS", threads)
        results = run_sites(sloping_network(7), RunSettings(years=250, sites=sites), Log())
        return [site.years.monthly_mm.tolist() for site in results]

    assert statistics("1") == statistics("4")


def test_a_day_beyond_belief_is_named(log):
    list(run_sites([classic_parameters(), classic_parameters("B", mean_01=200, sd_01=200)], RunSettings(model=0), log))
    assert [warning[:18] for warning in log.warnings] == ["B: its wettest day"]
