import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import classic_parameters, fitted_parameters, gauge_at, generated, record_of
from scipy import stats

from climabr.core.daily.depth_table import SCORES
from climabr.core.daily.transition.chain import run_chain
from climabr.core.daily.transition.matrices import STATES, Matrices
from climabr.core.daily.transition.simulation import _top_class
from climabr.core.errors import ClimabrError
from climabr.core.settings import Correction, Tail
from climabr.core.validation.summary import Summary


def statistics(parameters, **settings):
    found = Summary(record_of(*generated(parameters, years=2000, model=1, **settings)), 0.2).statistics()
    return {key: values[0] for key, values in found.items()}


@given(st.integers(0, 1000), st.integers(0, STATES - 1))
def test_the_chain_is_the_day_by_day_rule(seed, state):
    rng = np.random.default_rng(seed)
    chances, months, uniform = rng.dirichlet([0.3] * STATES, (12, STATES)), rng.integers(12, size=200), rng.random(200)
    for day, ours in enumerate(run_chain(chances, months, uniform, state)):
        state = int((np.cumsum(chances[months[day], state]) <= uniform[day]).sum())
        assert ours == state


@pytest.mark.parametrize(
    ("tail", "peer"), [(Tail.GAMMA, stats.gamma(1.4, scale=15)), (Tail.PARETO, stats.genpareto(0.1, scale=18))]
)
def test_the_top_class_is_the_distribution_with_its_moments(tail, peer):
    middle = np.abs(SCORES) < 4
    ours = _top_class(peer.mean(), peer.std(), tail)
    assert ours[middle] == pytest.approx(peer.ppf(stats.norm.cdf(SCORES[middle])), rel=0.02)


def test_corrections_restore_the_spread_and_keep_the_mean():
    record, parameters = fitted_parameters()
    observed = {key: values[0] for key, values in Summary(record, 0.2).statistics().items()}
    plain, boughton, nested = (statistics(parameters, correction=correction) for correction in Correction)
    for run in (plain, boughton, nested):
        assert run["annual", False] == pytest.approx(observed["annual", False], rel=0.025)
        assert run["pww", True] == pytest.approx(observed["pww", True], abs=0.02)
    assert plain["annual_sd", False] < 0.8 * observed["annual_sd", False]
    assert boughton["annual_sd", False] == pytest.approx(observed["annual_sd", False], rel=0.07)
    for name in ("annual_sd", "monthly_sd"):
        assert nested[name, False] == pytest.approx(observed[name, False], rel=0.08)


def test_every_state_can_reach_a_dry_day():
    assert Matrices.of(fitted_parameters()[1]).chances[:, :, 0].min() > 0


def test_a_site_scales_a_gauges_matrices_to_its_own_totals():
    site = replace(gauge_at("site", 0, 0, 1.5, pwd_07=0.0, mean_07=0.0), optional=fitted_parameters()[1].optional)
    found = statistics(site, correction=Correction.NONE)["total", True]
    assert found == pytest.approx(site.monthly.total_mm, rel=0.06)


def test_absent_or_damaged_matrices_are_named():
    text = fitted_parameters()[1].optional["matrices"]
    for matrices, cause in (
        (None, "Fit parameters"),
        (text[:254], "damaged"),
        (json.dumps({**json.loads(text), "top": [9] * 12}), "damaged"),
    ):
        with pytest.raises(ClimabrError, match=cause):
            generated(classic_parameters(matrices=matrices), years=1, model=1)
