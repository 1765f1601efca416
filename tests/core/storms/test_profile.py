import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from climabr.core.storms.profile import Storm, coefficients, hyetograph

PUBLISHED = [
    (0.31, 8.08, 0.003, 26.06, 304.42, 11.71),
    (0.14, 1.64, 0.553, 7.76, 1.96, 1.26),
    (0.11, 4.75, 0.043, 42.79, 8.50, 5.29),
    (0.24, 3.22, 0.149, 12.79, 8.49, 4.04),
]


@pytest.mark.parametrize(("tp", "ip", "a", "b", "c", "d"), PUBLISHED)
def test_the_profile_is_the_published_double_exponential(tp, ip, a, b, c, d):
    ours = coefficients(tp, ip)
    assert ours[0] == pytest.approx(a, abs=5e-4)
    assert ours[1:] == pytest.approx((b, c, d), abs=5e-3)
    a, b, c, d = ours
    time = np.linspace(0, 1, 21)
    paper = np.where(time <= tp, a * np.exp(b * time), c * np.exp(-d * time))
    assert Storm(1, 1, tp, ip).intensity_mmh(60 * time) == pytest.approx(paper)


@given(st.floats(0.2, 500), st.floats(0.05, 24), st.floats(0, 1), st.floats(1, 900), st.floats(0.5, 1440))
def test_steps_deliver_the_depth_and_stay_under_the_peak(depth, hours, tp, ip, step):
    storm = Storm(depth, hours, tp, ip)
    table = hyetograph(storm, step)
    assert table["rain_mm"].sum() == pytest.approx(depth)
    assert 0 <= table["mmh"].min() <= table["mmh"].max() <= storm.peak_mmh * (1 + 1e-5)


def test_a_steps_depth_is_the_integral_of_the_intensity():
    storm = Storm(80, 3.2, 0.31, 6)
    table = hyetograph(storm, 25)
    for start, depth in zip(table["minute"], table["rain_mm"]):
        area = integrate.quad(storm.intensity_mmh, start, min(start + 25, storm.minutes))[0]
        assert depth == pytest.approx(area / 60, rel=1e-5)
