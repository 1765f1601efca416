"""The chain over depth classes: running it, and what it gives in theory."""

from __future__ import annotations

import numpy as np
from scipy import special

from ...base.arrays import FloatArray, IntArray
from ...base.calendar import MONTH_DAYS, SHARE_OF_DAY
from .matrices import STATES


def run_chain(chances: FloatArray, month_index: IntArray, uniform: FloatArray, state_before: int) -> IntArray:
    """Each day's state. First all days are drawn as if they followed a dry day. Then those whose eve has changed are
    drawn again, all at once, until none changes: as many passes as the longest spell has days.
    """
    rows = np.arange(12 * STATES)
    limits = (np.minimum(np.cumsum(chances, axis=2).reshape(len(rows), STATES), 1) + 2 * rows[:, None])[:, :-1].ravel()
    states = np.zeros(len(uniform) + 1, np.int64)
    states[0] = state_before
    days = np.flatnonzero(uniform >= chances[month_index, 0, 0])
    days = np.union1d([0], days)
    while len(days):
        row = month_index[days] * STATES + states[days]
        drawn = np.searchsorted(limits, 2 * row + uniform[days], side="right") - row * (STATES - 1)
        changed = days[drawn != states[days + 1]]
        states[days + 1] = drawn
        days = changed[changed + 1 < len(uniform)] + 1
    return states[1:]


def _powers(chances: FloatArray) -> FloatArray:
    """Days 1 to 31 × months × the chances over that many days."""
    powers = [chances]
    for _ in range(30):
        powers.append(powers[-1] @ chances)
    return np.array(powers)


def class_days(chances: FloatArray) -> FloatArray:
    """Months × states: the mean number of days, with what each month inherits from the one before."""
    powers, eve, days = _powers(chances), np.eye(STATES)[0], np.zeros((12, STATES))
    for month in (11, *range(12)):
        daily = eve @ powers[:, month]
        days[month], eve = SHARE_OF_DAY[:, month] @ daily, daily[int(MONTH_DAYS[month]) - 1]
    return days


def total_variance(chances: FloatArray, days: FloatArray, mean_mm: FloatArray, square_mm: FloatArray) -> FloatArray:
    """Of each month's total, from the mean depth and mean square of each month's states."""
    share = days / MONTH_DAYS[:, None]
    mean = (share * mean_mm).sum(axis=1)
    departure = mean_mm - mean[:, None]
    by_lag = np.einsum("ms,lmst,mt->lm", share * departure, _powers(chances), departure)
    pairs = np.maximum(MONTH_DAYS - np.arange(1, 32)[:, None], 0)
    return np.maximum(MONTH_DAYS * ((share * square_mm).sum(axis=1) - mean**2) + 2 * (pairs * by_lag).sum(axis=0), 0)


def with_wet_days(chances: FloatArray, ratios: FloatArray) -> FloatArray:
    """The chain with the odds of a wet day changed, so that each month has `ratios` times its wet days."""
    wanted = np.minimum(class_days(chances)[:, 1:].sum(axis=1) * ratios / MONTH_DAYS, 0.999)
    odds = (ratios > 0).astype(float)
    for _ in range(40):
        tilted = chances.copy()
        tilted[:, :, 1:] *= odds[:, None, None]
        tilted[:, :, 0] += 1e-12
        tilted /= tilted.sum(axis=2, keepdims=True)
        share = np.clip(class_days(tilted)[:, 1:].sum(axis=1) / MONTH_DAYS, 1e-12, 0.9999)
        if np.allclose(share, wanted, atol=1e-5):
            break
        odds *= (wanted / (1 - wanted) * (1 - share) / share) ** 0.6
    return tilted


def with_chances(chances: FloatArray, pww: FloatArray, pwd: FloatArray) -> FloatArray:
    """The chain with these chances of rain after a wet day and after a dry one. A wet day's classes keep their shares,
    and the wet classes keep their odds of more rain beside each other.
    """
    wet = chances[:, :, 1:].sum(axis=2)
    shares = chances[:, :, 1:] / np.where(wet > 0, wet, 1)[..., None]
    shares[:, :, 0] += wet == 0
    odds, wanted = (special.logit(np.clip(chance, 1e-9, 1 - 1e-9)) for chance in (wet[:, 1:], pww))
    for _ in range(40):
        wet = np.column_stack([pwd, special.expit(odds) * (pww > 0)[:, None]])
        tilted = np.dstack([1 - wet, shares * wet[..., None]])
        days = class_days(tilted)[:, 1:] + 1e-12
        found = np.average(special.expit(odds), axis=1, weights=days)
        if np.allclose(found, pww, atol=1e-4):
            break
        odds += (wanted - special.logit(np.clip(found, 1e-9, 1 - 1e-9)))[:, None]
    return tilted
