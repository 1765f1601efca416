"""The two-state, first-order Markov chain of wet and dry days. Zanetti (2003), section 3.4.1."""

from __future__ import annotations

import numpy as np

from .arrays import BoolArray, FloatArray
from .calendar import MONTH_DAYS, SHARE_OF_DAY


def wet_days(uniform: FloatArray, pww: FloatArray, pwd: FloatArray, wet_before: bool) -> BoolArray:
    """Runs the chain: a day is wet when its uniform number is under its P(wet | the day before).

    A number under both probabilities, or over both, settles the day whatever came before. Any other day
    repeats the day before (or reverses it, where `pwd` is the larger), so it follows from the last settled day.
    """
    after_wet, after_dry = uniform < pww, uniform < pwd
    reversals = np.logical_xor.accumulate(after_dry & ~after_wet)
    # A settled day's code is its position, doubled, plus its state: the running maximum carries it forward.
    code = np.arange(2, 2 * len(uniform) + 2, 2, dtype=np.int32)
    code += after_wet ^ reversals
    code *= after_wet == after_dry
    code[0] = max(code[0], wet_before)
    return (np.maximum.accumulate(code) & 1).astype(bool) ^ reversals


def wet_fractions(pww: FloatArray, pwd: FloatArray) -> FloatArray:
    """The long-run share of wet days in each month, with what each month inherits from the one before."""
    persistence = pww - pwd
    # P(day n is wet) = inherited · P(the month's eve is wet) + own. Both are summed over the month's days.
    inherited, own = np.ones(persistence.shape), np.zeros(persistence.shape)
    inherited_days, own_days = np.zeros(persistence.shape), np.zeros(persistence.shape)
    for _ in range(28):  # every month has these
        inherited *= persistence
        own *= persistence
        own += pwd
        inherited_days += inherited
        own_days += own
    for share in SHARE_OF_DAY[28:]:
        next_inherited, next_own = inherited * persistence, own * persistence + pwd
        inherited_days += share * next_inherited
        own_days += share * next_own
        inherited, own = np.where(share == 1, next_inherited, inherited), np.where(share == 1, next_own, own)
    eve = [np.zeros(persistence.shape[:-1])]
    for month in list(range(12)) * 2:  # the first year forgets the dry start
        eve.append(inherited[..., month] * eve[-1] + own[..., month])
    return (inherited_days * np.stack(eve[12:24], axis=-1) + own_days) / MONTH_DAYS
