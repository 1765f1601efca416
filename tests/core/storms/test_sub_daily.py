from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import rfactor.rfactor as peer
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import Log, random_record, storm_series

from climabr.core.base.errors import ClimabrError
from climabr.core.base.settings import Energy, ErosivitySettings
from climabr.core.storms.by_depth import default_storms
from climabr.core.storms.disaggregation import disaggregate
from climabr.core.storms.erosivity import interval_erosivity, series_erosivity
from climabr.core.storms.fitting import Trial, fit_storms
from climabr.core.storms.observed import ObservedStorms
from climabr.core.storms.series import storm_blocks
from climabr.core.tables.intervals import DAY


@settings(max_examples=20)
@given(st.sampled_from([1, 5, 45, 60, 480, 1440]), st.integers(0, 100))
def test_steps_keep_each_days_rain_and_its_gaps(step, seed):
    record = random_record(years=1, seed=seed)
    record.rain_mm[[0, 100, 101]] = np.nan
    (block,) = storm_blocks(record, {}, seed, Log())
    intervals = disaggregate("A", block, step)
    assert (intervals.start[1:] == intervals.end[:-1]).all()
    assert intervals.minutes.sum() == 365 * DAY
    assert set(intervals.wet.minutes) == {step}
    assert intervals.totals_mm(intervals.start[0] + DAY * np.arange(366)) == pytest.approx(record.rain_mm, nan_ok=True)


def test_heavy_days_last_longer_and_summer_days_less():
    uniforms = np.random.default_rng(0).random((5000, 3))
    light, heavy, winter = (
        np.median(default_storms().draw(np.full(5000, mm), np.full(5000, month), uniforms)[0])
        for mm, month in ((2.0, 0), (150.0, 0), (2.0, 6))
    )
    assert heavy > 4 * light
    assert winter > 2 * light


def test_fitting_finds_storms_with_the_recorders_maxima(log):
    (block,) = storm_series(20, dur_mid=2.6, dur_heavy=0.6, ip_mid=1.0)
    trial = Trial(ObservedStorms.of(disaggregate("A", block, 15), 24))
    wanted = trial.wanted.mean_maximum_mm
    assert trial.run(default_storms()).mean_maximum_mm != pytest.approx(wanted, rel=0.1)
    assert trial.run(fit_storms([trial], default_storms(), log)).mean_maximum_mm == pytest.approx(wanted, rel=0.03)


def test_the_2003_parameters_of_storms_of_one_shape():
    steps = np.zeros((40, 48))
    steps[:, [4, 5, 9]] = np.linspace(1, 5, 40)[:, None] * [4, 1, 1]
    columns = ObservedStorms(
        "A", 30, np.array([30]), np.ones((1, 3)), np.zeros(40, int), np.zeros(40, int), steps
    ).thesis_columns()
    # The peak is twice the mean of the three wet steps, and four times the mean of all six.
    assert (columns["coef_a"], columns["coef_b"], columns["delta"]) == pytest.approx((2, 1, 4))
    assert (columns["tp_02"], columns["tp_03"]) == (0, 1)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("energy", "theirs"),
    [(Energy.BROWN_FOSTER, peer.rain_energy_brown_and_foster1987), (Energy.MCGREGOR, peer.rain_energy_mcgregor1995)],
)
def test_erosivity_agrees_with_the_rfactor_package(energy, theirs):
    (block,) = storm_series(3)
    intervals = disaggregate("A", block, 10)
    rain = pd.DataFrame(
        {"station": "A", "datetime": pd.to_datetime(intervals.wet.start, unit="m"), "rain_mm": intervals.wet.rain_mm}
    )
    events = peer.compute_erosivity(rain, theirs, peer.maximum_intensity)
    events = events[events.event_rain_cum >= 12.7]
    ours = interval_erosivity(intervals, ErosivitySettings(energy))
    assert ours.sum(axis=1) == pytest.approx(events.groupby("year").erosivity.sum().to_numpy(), rel=0.02)


@pytest.mark.parametrize("energy", Energy)
def test_a_profiles_erosivity_is_that_of_its_one_minute_steps(energy):
    record = random_record(years=4)
    record.rain_mm[1::2] = 0  # so that no two days make one event
    (block,) = storm_blocks(record, {}, 1, Log())
    rules = ErosivitySettings(energy)
    assert series_erosivity([block], rules) == pytest.approx(
        interval_erosivity(disaggregate("A", block, 1), rules), rel=0.02
    )
    with pytest.raises(ClimabrError, match="too coarse"):
        interval_erosivity(disaggregate("A", block, 60), replace(rules))
