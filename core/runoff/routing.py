"""From the soil to the outlet: two linear reservoirs, Clark's unit hydrograph, and Muskingum-Cunge along a reach."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np
from scipy import signal

from ..base.arrays import FloatArray

SECONDS_PER_DAY = 86_400
MANNING = 0.035


def reservoir(inflow: FloatArray, recession: float) -> FloatArray:
    """Eqs. 4.35 and 4.36. It starts at its mean outflow, which a slow one would take years to reach."""
    return signal.lfilter([1 - recession], [1, -recession], inflow, zi=[recession * inflow.mean()])[0]


def time_area(concentration_days: float) -> FloatArray:
    """The share of the basin that reaches the outlet on each day, by HEC's standard curve."""
    time = np.minimum(np.arange(math.ceil(concentration_days) + 1) / concentration_days, 1)
    return np.diff(np.where(time < 0.5, math.sqrt(2) * time**1.5, 1 - math.sqrt(2) * (1 - time) ** 1.5))


def wave(flow_m3s: float, slope: float, width_m: float) -> tuple[float, float]:
    """The speed in m/s and the diffusivity in m²/s of a flood wave in a wide channel, by Manning's formula."""
    depth_m = (flow_m3s * MANNING / (width_m * math.sqrt(slope))) ** 0.6
    return 5 / 3 * flow_m3s / (width_m * depth_m), flow_m3s / (2 * width_m * slope)


def reach_response(length_km: float, speed_ms: float, diffusivity_m2s: float) -> FloatArray:
    """The share of a day's inflow that leaves the reach on that day and on each after it.

    Muskingum-Cunge needs steps far shorter than a day. It is linear, so it is run once, at a Courant number of 1.
    """
    length_m = 1000 * length_km
    parts = int(np.clip(length_m * speed_ms / (2 * diffusivity_m2s), 1, 200))
    reynolds = min(2 * diffusivity_m2s * parts / (speed_ms * length_m), 2)
    outflow = np.eye(1, 10 * parts + 60)[0]
    for _ in range(parts):
        outflow = signal.lfilter([reynolds, 2 - reynolds], [2 + reynolds, -reynolds], outflow)
    lag_days = np.arange(len(outflow)) * length_m / parts / speed_ms / SECONDS_PER_DAY
    day, late = lag_days.astype(int), lag_days % 1
    shares = np.bincount(np.append(day, day + 1), np.append(outflow * (1 - late), outflow * late))
    return shares / shares.sum()


def route(p: Mapping[str, float], surface_mm: FloatArray, drainage_mm: FloatArray) -> FloatArray:
    """Daily flow at the outlet, in mm over the basin."""
    share = p["kss"] / (p["kss"] + p["kg"])
    inflow = surface_mm + reservoir(share * drainage_mm, p["ci"]) + reservoir((1 - share) * drainage_mm, p["cg"])
    weights = time_area(p["tc_days"])
    if p.get("reach_km", 0) > 0:
        weights = np.convolve(weights, reach_response(p["reach_km"], p["wave_ms"], p["diff_m2s"]))
    return reservoir(np.convolve(inflow, weights)[: len(inflow)], 1 - 1 / (p["r_days"] + 0.5))
