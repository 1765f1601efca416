"""Xinanjiang's soil: evaporation, saturation runoff and free water, a day at a time. Gontijo (2007), eqs. 4.18 to 4.34.

Days depend on each other, so speed comes from running many lanes at once: candidates, or blocks of years.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import FloatArray
from ..feedback import Feedback

# A long run is cut into blocks. Each starts where the one before ended, which takes a few passes to settle.
BLOCK_DAYS = 1461
_SETTLED_MM = 1e-9
_TINY = 1e-12


def half_full(p: Mapping[str, Any], lanes: int) -> FloatArray:
    """A state: the upper, lower and deep tension water and the free water, in mm over the basin, × lanes."""
    return np.array([p["wum"] / 2, p["wlm"] / 2, p["wdm"] / 2, 0 * p["sm"]]).reshape(4, -1) * np.ones(lanes)


def run_soil(
    p: Mapping[str, Any], rain_mm: FloatArray, pan_mm: FloatArray, state: FloatArray, feedback: Feedback
) -> tuple[FloatArray, FloatArray]:
    """Days × lanes of surface runoff, drainage of free water and actual evaporation; and the last state."""
    wum, wlm, wdm, sm, c, impervious = p["wum"], p["wlm"], p["wdm"], p["sm"], p["c"], p["imp"] / 100
    wm, b1, ex1, drains = wum + wlm + wdm, 1 + p["b"], 1 + p["ex"], p["kss"] + p["kg"]
    mm, ms, b1_inverse, ex1_inverse = wm * b1 / (1 - impervious), sm * ex1, 1 / b1, 1 / ex1
    upper, lower, deep, free = state
    potential = p["k"] * pan_mm * np.ones(state.shape[1])
    nets, shortfalls = np.maximum(rain_mm - potential, 0), np.maximum(potential - rain_mm, 0)
    surface, drainage, unmet = fluxes = np.zeros((3, *nets.shape))
    for day, (net, shortfall, rains, dries) in enumerate(
        zip(nets, shortfalls, nets.any(axis=1), shortfalls.any(axis=1))
    ):
        if day % 256 == 0:
            feedback.check()
        if dries:
            from_upper = np.minimum(upper, shortfall)
            rest = shortfall - from_upper
            from_lower = np.minimum(rest * np.maximum(lower / wlm, c), lower)
            from_deep = np.minimum(np.maximum(c * rest - from_lower, 0), deep)
            upper, lower, deep, unmet[day] = (
                upper - from_upper,
                lower - from_lower,
                deep - from_deep,
                rest - from_lower - from_deep,
            )
        if rains:
            deficit, direct = np.maximum(wm - upper - lower - deep, 0), impervious * net
            kept = deficit - wm * np.maximum((deficit / wm) ** b1_inverse - net / mm, 0) ** b1
            kept = np.minimum(np.maximum(kept, 0), net - direct)
            upper = upper + kept
            lower = lower + np.maximum(upper - wum, 0)
            deep = deep + np.maximum(lower - wlm, 0)
            upper, lower = np.minimum(upper, wum), np.minimum(lower, wlm)

            runoff = (net - direct - kept) * (net > 1e-9)
            capacity = sm * runoff / np.maximum(net, _TINY)  # of the area that yields runoff today, FR
            room = np.maximum(1 - free / np.maximum(capacity, _TINY), 0)
            after = capacity * (1 - np.maximum(room**ex1_inverse - net / ms, 0) ** ex1)
            spilled = np.maximum(runoff + free - after, 0) * (runoff > 1e-9)
            free, surface[day] = free + runoff - spilled, net - kept - runoff + spilled
        drainage[day] = drains * free
        free = free - drainage[day]
    fluxes[2] = potential - unmet
    return fluxes, np.array([upper, lower, deep, free])


def run_soil_in_blocks(p: Mapping[str, Any], rain_mm: FloatArray, pan_mm: FloatArray, feedback: Feedback) -> FloatArray:
    """The three fluxes of one long run, as a day-by-day run would give them.

    Each block is run again from its predecessor's end until no start changes. The soil forgets, so that takes few
    passes.
    """
    days, blocks = len(rain_mm), -(-len(rain_mm) // BLOCK_DAYS)
    rain, pan = (
        np.pad(values, (0, blocks * BLOCK_DAYS - days)).reshape(blocks, BLOCK_DAYS).T for values in (rain_mm, pan_mm)
    )
    starts, fluxes, stale = half_full(p, blocks + 1), np.empty((3, blocks, BLOCK_DAYS)), np.arange(blocks)
    while len(stale):
        found, ends = run_soil(p, rain[:, stale], pan[:, stale], starts[:, stale], feedback)
        fluxes[:, stale] = found.transpose(0, 2, 1)
        moved = np.abs(ends - starts[:, stale + 1]).max(axis=0) > _SETTLED_MM
        starts[:, stale + 1] = ends
        stale = stale[moved & (stale + 1 < blocks)] + 1
    return fluxes.reshape(3, -1)[:, :days]
