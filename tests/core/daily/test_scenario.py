import numpy as np
import pytest
from samples import classic_parameters, fitted_parameters, generated

from climabr.core.base.errors import ClimabrError
from climabr.core.base.settings import Correction, Model
from climabr.core.daily.scenario import apply_changes


def every_month(**ratios):
    return [{"month": month, **ratios} for month in range(1, 13)]


def before_and_after(model, rows, log, years=300):
    site = fitted_parameters()[1]
    settings = {"years": years, "model": model, "correction": Correction.NONE}
    return generated(site, **settings)[1], generated(apply_changes([site], rows, log)[0], **settings)[1]


@pytest.mark.parametrize("model", Model)
def test_a_ratio_of_the_total_scales_the_same_days(model, log):
    before, after = before_and_after(model, every_month(total=0.8), log, years=30)
    assert np.array_equal(before > 0, after > 0)
    assert after.sum() / before.sum() == pytest.approx(0.8, rel=0.002)
    assert after == pytest.approx(0.8 * before, rel=0.01, abs=0.1)
    assert np.array_equal(*before_and_after(model, every_month(total=1), log, years=3))


@pytest.mark.parametrize("model", Model)
def test_wet_days_and_deviation_change_by_their_ratios(model, log):
    before, after = before_and_after(model, every_month(total=0.9, wet_days=0.75, sd=1.3), log, years=1000)
    assert (after > 0).sum() / (before > 0).sum() == pytest.approx(0.75, rel=0.01)
    assert after.sum() / before.sum() == pytest.approx(0.9, rel=0.015)
    assert after[after > 0].std() / before[before > 0].std() == pytest.approx(1.3, rel=0.03)
    assert ((after > 0) & (before > 0)).sum() > 0.9 * (after > 0).sum()


@pytest.mark.parametrize("model", Model)
def test_a_month_can_lose_all_its_rain(model, log):
    after = before_and_after(model, [{"month": "jan", "total": "0"}], log, years=1)[1]
    assert not after[:31].any()
    assert after[31:].any()


def test_a_stations_own_rows_win(log):
    rows = [*every_month(total=0.5), *every_month(total=2, station="7"), {"month": 1, "total": 1, "station": "gone"}]
    a, b = apply_changes([classic_parameters("007"), classic_parameters("B")], rows, log)
    assert (a.annual_mm, b.annual_mm) == pytest.approx(np.array([2, 0.5]) * classic_parameters().annual_mm)
    assert "gone" in log.text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"month": 1, "total": 1, "wet_days": 2}], "more wet days than Jan has"),
        ([{"month": 1, "total": 80}], "write 0.8"),
        ([{"month": 1, "total": -0.2}], "write 0.8"),
        ([{"month": 13, "total": 1}], "month"),
        ([{"month": 1, "total": None}], "a total"),
        ([{"month": 2, "total": 1}] * 2, "repeats"),
        ([{"month": 2, "total": 0.001}], "lighter"),
    ],
)
def test_an_impossible_change_is_named(rows, cause, log):
    with pytest.raises(ClimabrError, match=cause):
        apply_changes([classic_parameters()], rows, log)
