"""A random record, written in each agency's layout and saved in any ordinary form, is read back the same."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from layouts import DAILY, FORMS, STEP_MINUTES, alerta_rio, ana, plain_steps, random_rain
from samples import Log

from climabr.core.records.importing import read_records
from climabr.core.records.intervals import minute_of
from climabr.core.settings import ImportSettings

SEEDS = st.integers(0, 2**32)


def read_back(folder, layout, form, rain):
    (folder / "12.csv").write_bytes(form.saved(*layout(rain)))
    (gauge,) = read_records([folder], ImportSettings(), log := Log())
    assert not log.warnings
    assert layout in (ana, alerta_rio, plain_steps) or (gauge.station.lon, gauge.station.lat) == (-39.25, -4.5)
    return gauge


@pytest.mark.parametrize("layout", DAILY)
@settings(max_examples=25)
@given(seed=SEEDS, form=FORMS, year=st.integers(1900, 2025), days=st.integers(20, 100))
def test_days(tmp_path_factory, layout, seed, form, year, days):
    rain = random_rain(seed, f"{year}-12-01", days, "D")
    record = read_back(tmp_path_factory.mktemp("days"), layout, form, rain).record
    written = rain.dropna()
    known = ~np.isnan(record.rain_mm)
    assert record.calendar.dates[known].tolist() == written.index.date.tolist()
    assert record.rain_mm[known].tolist() == written.tolist()


@pytest.mark.parametrize("layout", STEP_MINUTES)
@settings(max_examples=25)
@given(seed=SEEDS, form=FORMS, start=st.sampled_from(["2003-12-31 18:00", "2020-02-28 22:00"]))
def test_steps(tmp_path_factory, layout, seed, form, start):
    step = STEP_MINUTES[layout]
    rain = random_rain(seed, start, 100, f"{step}min")
    intervals = read_back(tmp_path_factory.mktemp("steps"), layout, form, rain).intervals
    edges = minute_of(np.datetime64(start)) + step * np.arange(101)
    np.testing.assert_allclose(intervals.totals_mm(edges), rain, atol=1e-9)
