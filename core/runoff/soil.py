"""Xinanjiang's soil: evaporation, saturation runoff and free water, a day at a time. Gontijo (2007), eqs. 4.18 to 4.34.

Days depend on each other, so speed comes from running many lanes at once: candidates, or blocks of years.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.feedback import Feedback

# A long run is cut into blocks. Each starts where the one before ended, which takes a few passes to settle.
BLOCK_DAYS = 1461
_SETTLED_MM = 1e-9
_TINY, _ENDLESS_MM = 1e-12, 1e9


def half_full(p: Mapping[str, Any], lanes: int) -> FloatArray:
    """A state: the upper, lower and deep tension water and the free water, in mm over the basin, × lanes."""
    return np.array([p["wum"] / 2, p["wlm"] / 2, p["wdm"] / 2, 0 * p["sm"]]).reshape(4, -1) * np.ones(lanes)


def run_soil(
    p: Mapping[str, Any], rain_mm: FloatArray, pan_mm: FloatArray, state: FloatArray, feedback: Feedback
) -> tuple[FloatArray, FloatArray]:
    """Days × lanes of surface runoff and of drainage of free water; and the last state."""
    # NumPy takes twice as long over a small array and a number as over two arrays.
    p = {name: value * np.ones(state.shape[1]) for name, value in p.items()}
    surplus = rain_mm - p["k"] * pan_mm
    wet = np.flatnonzero((surplus > 0).any(axis=1))
    net = np.maximum(surplus[wet], 0)
    direct = net * (p["imp"] / 100)
    kept, tension = _tension_water(p, surplus, net, state[:3], feedback)
    spilled, drainage, free = _free_water(p, len(surplus), wet, net, net - direct - kept, state[3])
    surface = np.zeros(surplus.shape)
    surface[wet] = direct + spilled
    return np.array([surface, drainage]), np.array([*tension, free])


def _tension_water(
    p: Mapping[str, FloatArray], surplus: FloatArray, net: FloatArray, state: FloatArray, feedback: Feedback
) -> tuple[FloatArray, FloatArray]:
    """What the soil keeps of each wet day's `net` rain, and its last state. Depths inside are shares of WM."""
    wm, c, power, pervious = p["wum"] + p["wlm"] + p["wdm"], p["c"], 1 + p["b"], 1 - p["imp"] / 100
    wum, wlm, root, zero, one = p["wum"] / wm, p["wlm"] / wm, 1 / power, 0 * wm, 0 * wm + 1
    top_capacity = wum + wlm
    upper, top, deficit = state[0] / wm, (state[0] + state[1]) / wm, np.maximum(1 - state.sum(axis=0) / wm, 0)
    dries, rains = (surplus < 0).any(axis=1), (surplus > 0).any(axis=1)
    shortfalls, soaking = iter(np.maximum(-surplus[dries], 0) / wm), net * (pervious / wm)
    wettings, kept = zip(soaking, soaking * root), []
    least, most = np.minimum, np.maximum
    for day, (dry, wet) in enumerate(zip(dries.tolist(), rains.tolist())):
        if day % 256 == 0:
            feedback.check()
        if dry:  # from the upper layer freely, from the lower by its wetness, and from the deep to make up C
            from_upper = least(upper, shortfall := next(shortfalls))
            rest, lower = shortfall - from_upper, top - upper
            from_lower = least(rest * most(lower / wlm, c), lower)
            upper = upper - from_upper
            top = top - from_upper - from_lower
            deficit = least(deficit + from_upper + most(from_lower, c * rest), one - top)
        if wet:  # along the curve of storage capacity; the layers fill from above
            all_of_it, along_curve = next(wettings)
            after = most(most(deficit**root - along_curve, zero) ** power, deficit - all_of_it)
            kept.append(gain := deficit - after)
            upper, top, deficit = least(upper + gain, wum), least(top + gain, top_capacity), after
    return np.reshape(kept, net.shape) * wm, np.array([upper, top - upper, 1 - deficit - top]) * wm


def _free_water(
    p: Mapping[str, FloatArray], days: int, wet: IntArray, net: FloatArray, runoff: FloatArray, free: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """What spills on each `wet` day, what drains on every day, and the last free water."""
    power, drains, zero, one = 1 + p["ex"], p["kss"] + p["kg"], 0 * free, 0 * free + 1
    root, yields = 1 / power, runoff > 1e-9
    runoff = np.maximum(runoff, 0)
    # The store lies under the area that yields runoff today, FR. Where none does, nothing spills.
    capacities = np.where(yields, p["sm"] * runoff / np.maximum(net, _TINY), _ENDLESS_MM)
    fillings = np.where(yields, net / (p["sm"] * power), 1)
    # Between wet days it only drains, which has a closed form.
    starts = np.append(0, wet)
    lengths = np.diff(starts, append=days)
    remaining = (1 - drains) ** np.arange(lengths.max() + 1)[:, None]
    levels, least, most = [free], np.minimum, np.maximum
    for left, inflow, capacity, filling in zip(remaining[lengths], runoff, capacities, fillings):
        free = free * left
        room = most(most(one - free / capacity, zero) ** root - filling, zero) ** power
        levels.append(free := least(free + inflow, capacity - capacity * room))
    after = np.array(levels)
    before = after * remaining[lengths]
    since = np.arange(days) - np.repeat(starts, lengths)
    drainage = np.repeat(after * drains, lengths, axis=0) * remaining[since]
    return np.maximum(before[:-1] + runoff - after[1:], 0), drainage, before[-1]


def run_soil_in_blocks(
    p: Mapping[str, Any], rain_mm: FloatArray, pan_mm: FloatArray, state: FloatArray, feedback: Feedback
) -> tuple[FloatArray, FloatArray]:
    """The two fluxes of one long run from `state`, and its last state, as a day-by-day run would give them.

    Each block is run again from its predecessor's end until no start changes. The soil mostly forgets, so that takes
    few passes.
    """
    days, blocks = len(rain_mm), -(-len(rain_mm) // BLOCK_DAYS)
    rain, pan = (
        np.pad(values, (0, blocks * BLOCK_DAYS - days)).reshape(blocks, BLOCK_DAYS).T for values in (rain_mm, pan_mm)
    )
    starts, fluxes, stale = state * np.ones(blocks + 1), np.empty((2, blocks, BLOCK_DAYS)), np.arange(blocks)
    while len(stale):
        found, ends = run_soil(p, rain[:, stale], pan[:, stale], starts[:, stale], feedback)
        fluxes[:, stale] = found.transpose(0, 2, 1)
        moved = np.abs(ends - starts[:, stale + 1]).max(axis=0) > _SETTLED_MM
        starts[:, stale + 1] = ends
        stale = stale[moved & (stale + 1 < blocks)] + 1
    last, fluxes = starts[:, -1:], fluxes.reshape(2, -1)[:, :days]
    last[3] = fluxes[1, -1] * (1 / (p["kss"] + p["kg"]) - 1)  # free water went on draining in the padding
    return fluxes, last
