"""Generating from transition matrices."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np
from scipy import optimize, special

from ...base.arrays import FloatArray
from ...base.calendar import MONTH_DAYS, Calendar
from ...base.feedback import Feedback
from ...base.i18n import listed, tr
from ...base.randomness import Streams
from ...base.settings import Correction, RunSettings, Tail
from ...tables.columns.parameters import MATRICES
from ...tables.parameters import Parameters
from ..depth_table import SCORES, WEIGHTS, DepthTable, expected
from ..nesting import Moments, Nesting, boughton_factors
from .chain import class_days, run_chain, total_variance, with_chances, with_wet_days
from .matrices import CLASS_ENDS_MM, STATES, Matrices, variation_of

# Pareto's shape is kept here: from 0.25 on, rain would have no finite kurtosis, and long runs would hold absurd days.
PARETO_SHAPES = (-0.5, 0.2)
_PILOT_YEARS = 4000
_KNOTS = SCORES[::8]
_EXPONENTIAL = -special.log_ndtr(-SCORES)


def _top_class(mean: float, sd: float, tail: Tail) -> FloatArray:
    """Depths above the class's lower limit, at each normal score, by the method of moments."""
    if mean == 0 or sd == 0:
        return np.full(len(SCORES), mean)
    if tail == Tail.GAMMA:
        return np.interp(SCORES, _KNOTS, special.gammainccinv((mean / sd) ** 2, special.ndtr(-_KNOTS))) * sd**2 / mean
    shape = float(np.clip((1 - (mean / sd) ** 2) / 2, *PARETO_SHAPES))
    return -mean * (1 - shape) * special.boxcox(special.ndtr(-SCORES), -shape)


def _class_depths(matrices: Matrices, tail: Tail) -> FloatArray:
    """Months × states × SCORES, in mm above the wet threshold. Within a closed class, every depth is as likely."""
    starts = np.array([0, 0, *CLASS_ENDS_MM])
    depths = np.tile(starts[:, None] + np.diff(starts, append=starts[-1])[:, None] * special.ndtr(SCORES), (12, 1, 1))
    for month, top in enumerate(matrices.top):
        depths[month, top:] = starts[top] + _top_class(matrices.top_mean[month], matrices.top_sd[month], tail)
    return depths


def _variation(depths: FloatArray, days: FloatArray) -> float:
    """The coefficient of variation of a month's wet days."""
    weights = days[1:, None] * WEIGHTS / days[1:].sum()
    mean = (weights * depths[1:]).sum()
    return float(np.sqrt(max((weights * depths[1:] ** 2).sum() / mean**2 - 1, 0))) if mean > 0 else 0.0


def _with_variation(depths: FloatArray, days: FloatArray, wanted: float) -> FloatArray:
    """A month's depths raised to the power that gives them this coefficient of variation."""
    wanted = np.clip(wanted, _variation(depths**0.01, days), _variation(depths**6, days))
    return depths ** optimize.brentq(lambda power: _variation(depths**power, days) - wanted, 0.01, 6, xtol=1e-4)


def _follow_columns(
    chances: FloatArray, depths: FloatArray, parameters: Parameters, gauged: FloatArray | None
) -> FloatArray:
    """The chain with the layer's own chances of rain. `depths` change as its variation differs from the `gauged`."""
    monthly, wanted = parameters.monthly, variation_of(parameters.monthly, parameters.wet_threshold_mm)
    chances = with_chances(chances, *(chance * (monthly.total_mm > 0) for chance in (monthly.pww, monthly.pwd)))
    days = class_days(chances)
    for month in np.flatnonzero(days[:, 1:].any(axis=1)):
        own = _variation(depths[month], days[month])
        if own < 0.01 or not depths[month, 1:].any(axis=1).all():
            depths[month, 1:] = _EXPONENTIAL  # the gauge had too few days to give them a shape
        elif gauged is not None and gauged[month] > 0:
            if np.isclose(wanted[month], gauged[month], rtol=1e-4):
                continue
            wanted[month] *= own / gauged[month]
        depths[month] = _with_variation(depths[month], days[month], wanted[month])
    return chances


def _follow_scenario(chances: FloatArray, depths: FloatArray, parameters: Parameters) -> FloatArray:
    """The same for a layer of format 1, whose chain and depths move only by a scenario's ratios."""
    wet_ratio, variation_ratio = parameters.scenario or (np.ones(12), np.ones(12))
    totals, wet_days = parameters.monthly.total_mm, class_days(chances)[:, 1:].sum(axis=1)
    # No month may have more wet days than its total can fill to the threshold.
    most = np.divide(totals / parameters.wet_threshold_mm, wet_days, out=np.full(12, np.inf), where=wet_days > 0)
    wet_ratio = np.where(totals > 0, np.minimum(wet_ratio, most), 1)
    if not np.allclose(wet_ratio, 1):
        chances = with_wet_days(chances, wet_ratio)
    days = class_days(chances)
    for month in np.flatnonzero(days[:, 1:].any(axis=1) & ~np.isclose(variation_ratio, 1)):
        wanted = variation_ratio[month] * _variation(depths[month], days[month])
        depths[month] = _with_variation(depths[month], days[month], wanted)
    return chances


def warn_of_format_1(sites: Sequence[Parameters], feedback: Feedback) -> None:
    if old := [site.station.id for site in sites if site.format < 2 and MATRICES.name in site.optional]:
        feedback.warn(
            tr(
                "These stations are of format 1, and give the rain that they gave in CLIMABR 0.1.0: the transition "
                "matrix follows their monthly totals, but not their pww, pwd or sd. Edited or interpolated ones get "
                "the wrong wet days. Fit or interpolate them again, or set their format to 2: {stations}.",
                stations=listed(old),
            )
        )


@lru_cache(maxsize=1)
def _pilot_draws() -> FloatArray:
    """Evenly spread probabilities, shuffled for each month."""
    return Streams(0).rng("pilot").permuted(np.tile((np.arange(_PILOT_YEARS) + 0.5) / _PILOT_YEARS, (12, 1)), axis=1)


def _pilot(model: Moments, dry_chance: FloatArray) -> FloatArray:
    """Monthly totals like the chain's: none at all as often as it has none, and otherwise gamma."""
    totals, knots = np.zeros((12, _PILOT_YEARS)), special.ndtr(np.linspace(-4, 4, 41))
    for month in np.flatnonzero(model.mean > 0):
        rains = max(1 - dry_chance[month], 1e-9)
        mean = model.mean[month] / rains
        variance = max((model.sd[month] ** 2 + model.mean[month] ** 2) / rains - mean**2, 1e-4 * mean**2)
        quantiles = special.gammaincinv(mean**2 / variance, knots) * variance / mean
        among_wet = 1 - (1 - _pilot_draws()[month]) / rains
        totals[month] = np.interp(among_wet, knots, quantiles) * (among_wet > 0)
        totals[month] *= model.mean[month] / max(totals[month].mean(), 1e-12)
    return totals.T


def generate(
    parameters: Parameters, blocks: Sequence[Calendar], streams: Streams, settings: RunSettings
) -> Iterator[FloatArray]:
    """Daily rain in mm, a block at a time.

    The classes' depths are scaled to the layer's monthly totals. That removes the bias of even depths within a class.
    With the layer's chances and deviations, it fits a gauge's matrices to an ungauged site, an edit or a scenario.
    """
    matrices, threshold, totals = Matrices.of(parameters), parameters.wet_threshold_mm, parameters.monthly.total_mm
    chances, depths = matrices.chances.copy(), _class_depths(matrices, settings.tail)
    _fill_dry_months(chances, depths, parameters)
    spread, gauged_cv = matrices.spread, _chain_cv(chances, depths, threshold)
    if parameters.format < 2:
        chances = _follow_scenario(chances, depths, parameters)
    else:
        chances = _follow_columns(chances, depths, parameters, matrices.variation)
    days = class_days(chances)
    wet_days = days[:, 1:].sum(axis=1)
    for month in np.flatnonzero(wet_days > 0):
        above = float(days[month, 1:] @ expected(depths[month, 1:]))
        depths[month] *= max(totals[month] - threshold * wet_days[month], 0) / max(above, 1e-12)
    depths[:, 1:] += threshold

    model = Moments(totals, np.sqrt(total_variance(chances, days, expected(depths), expected(depths**2))))
    if parameters.format >= 2:  # a month that was made rainier than the gauge's is also steadier
        own_cv = np.divide(model.sd, totals, out=np.zeros(12), where=totals > 0)
        excess = np.divide(spread.month_cv, gauged_cv, out=np.ones(12), where=gauged_cv * spread.month_cv > 0)
        spread = replace(spread, month_cv=own_cv * excess)
    factors: Callable[[FloatArray], FloatArray] | None = None
    if settings.correction == Correction.BOUGHTON:
        factors = partial(boughton_factors, spread=spread, model=model)
    elif settings.correction == Correction.NESTING:
        dry_month = days[:, 0] / MONTH_DAYS * chances[:, 0, 0] ** (MONTH_DAYS - 1)
        factors = Nesting(spread, model, _pilot(model, dry_month)).factors
    return _blocks(chances, DepthTable(depths.reshape(12 * STATES, -1)), factors, threshold, blocks, streams)


def _chain_cv(chances: FloatArray, above: FloatArray, threshold_mm: float) -> FloatArray:
    """Of each month's total, from each state's depths above the threshold."""
    days, depths = class_days(chances), above + threshold_mm * (np.arange(STATES) > 0)[:, None]
    mean, variance = (
        (days * expected(depths)).sum(axis=1),
        total_variance(chances, days, expected(depths), expected(depths**2)),
    )
    return np.divide(np.sqrt(variance), mean, out=np.zeros(12), where=mean > 0)


def _fill_dry_months(chances: FloatArray, depths: FloatArray, parameters: Parameters) -> None:
    """Makes the matrices rain in just the months that the site does.

    Where the gauge that they came from never rains, the site's own probabilities and an exponential depth stand in.
    """
    monthly = parameters.monthly
    for month in range(12):
        if monthly.total_mm[month] == 0 or not chances[month, 0, 1:].any():
            wet = np.array([monthly.pwd[month], *[monthly.pww[month]] * (STATES - 1)]) * (monthly.total_mm[month] > 0)
            chances[month] = 0
            chances[month, :, 0], chances[month, :, 1] = 1 - wet, wet
            depths[month, 1:] = _EXPONENTIAL


def _blocks(
    chances: FloatArray,
    depths: DepthTable,
    factors: Callable[[FloatArray], FloatArray] | None,
    threshold_mm: float,
    blocks: Sequence[Calendar],
    streams: Streams,
) -> Iterator[FloatArray]:
    occurrence, depth = streams.rng("class"), streams.rng("depth")
    state_before = 0
    for block in blocks:
        states = run_chain(chances, block.month_index, occurrence.random(block.days), state_before)
        state_before, wet = int(states[-1]), np.flatnonzero(states)
        rain_mm = np.zeros(block.days)
        rain_mm[wet] = depths.at(block.month_index[wet] * STATES + states[wet], depth.standard_normal(block.days)[wet])
        if factors:
            totals = np.add.reduceat(rain_mm, block.month_edges[:-1]).reshape(-1, 12)
            rain_mm[wet] = np.maximum(rain_mm[wet] * block.by_day(factors(totals))[wet], threshold_mm)
        yield rain_mm
