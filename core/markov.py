"""The two-state, first-order Markov chain of wet and dry days. Zanetti (2003), section 3.4.1."""

from __future__ import annotations

import numpy as np

from .arrays import BoolArray, FloatArray
from .calendar import MONTH_DAYS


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
    persistence = (pww - pwd)[:, None]
    day = np.arange(32)
    # P(day n is wet) = inherited[n] · P(the month's eve is wet) + own[n]
    inherited = persistence**day
    own = pwd[:, None] * (np.cumsum(inherited, axis=1) - inherited)
    days = MONTH_DAYS.astype(int)
    months = np.arange(12)
    kept, added = inherited[months, days].tolist(), own[months, days].tolist()
    eve = [0.0]
    for month in list(range(12)) * 2:  # the first year forgets the dry start
        eve.append(kept[month] * eve[-1] + added[month])
    chance = inherited * np.array(eve[12:24])[:, None] + own
    share_of_day = np.clip(MONTH_DAYS[:, None] - day + 1, 0, 1) * (day > 0)
    return (chance * share_of_day).sum(axis=1) / MONTH_DAYS
