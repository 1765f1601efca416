"""A storm's double-exponential profile. Zanetti (2003), eqs. 22 to 29.

Everything is computed from the peak outwards: the paper's coefficient c overflows as tp nears 1.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr

_TINY = 1e-12


def decay(peak_ratio: ArrayLike) -> FloatArray:
    """u = b·tp, the logarithm of peak over first and last intensity. Eq. 24, solved by Lambert's W."""
    ip = np.maximum(peak_ratio, 1 + 1e-6)
    return ip + special.lambertw(-ip * np.exp(-ip)).real


def _limbs(time: FloatArray, tp: FloatArray | float) -> tuple[FloatArray, FloatArray]:
    """The length of the limb that each moment is on (negative before the peak), and how far along it is."""
    from_peak = np.clip(time, 0, 1) - tp
    limb = np.where(from_peak < 0, -np.maximum(tp, _TINY), np.maximum(1 - tp, _TINY))
    return limb, from_peak / limb


def fallen_share(time: FloatArray, tp: FloatArray | float, u: FloatArray | float) -> FloatArray:
    """The share of a storm's depth by this share of its duration. `u` is its `decay`."""
    limb, along = _limbs(time, tp)
    return tp + limb * (np.expm1(-u * along) / np.expm1(-u))


def coefficients(tp: float, ip: float) -> tuple[float, float, float, float]:
    """The paper's a, b, c and d, in units of mean intensity and duration. Eqs. 24 to 27."""
    u = float(decay(ip))
    d = u / max(1 - tp, _TINY)
    with np.errstate(over="ignore"):
        return ip * math.exp(-u), u / max(tp, _TINY), ip * float(np.exp(d * tp)), d


@dataclass(frozen=True)
class Storm:
    depth_mm: float
    duration_h: float
    tp: float  # time to peak ÷ duration
    ip: float  # peak ÷ mean intensity

    def __post_init__(self) -> None:
        if not (self.depth_mm > 0 and self.duration_h > 0 and 0 <= self.tp <= 1 and self.ip >= 1):
            raise ClimabrError(
                tr(
                    "This day has no valid storm: rain_mm is {rain:g} and dur_h {duration:g} (both must be above "
                    "0), tp is {tp:g} (0 to 1) and ip {ip:g} (1 or more).",
                    rain=self.depth_mm,
                    duration=self.duration_h,
                    tp=self.tp,
                    ip=self.ip,
                )
            )

    @property
    def minutes(self) -> float:
        return self.duration_h * 60

    @property
    def peak_mmh(self) -> float:
        return self.ip * self.depth_mm / self.duration_h

    def intensity_mmh(self, minute: ArrayLike) -> FloatArray:
        """The instantaneous intensity, for moments within the storm."""
        return self.peak_mmh * np.exp(-decay(self.ip) * _limbs(np.asarray(minute) / self.minutes, self.tp)[1])

    def fallen_mm(self, minute: ArrayLike) -> FloatArray:
        """The rain since the storm began."""
        return self.depth_mm * fallen_share(np.asarray(minute) / self.minutes, self.tp, decay(self.ip))


def hyetograph(storm: Storm, step_minutes: float) -> dict[str, FloatArray]:
    """The storm in whole steps from its start, as the columns of a hyetograph table."""
    edges = np.arange(max(1, math.ceil(storm.minutes / step_minutes - 1e-9)) + 1) * float(step_minutes)
    fallen = storm.fallen_mm(edges)
    rain_mm = np.diff(fallen)
    return {
        "minute": edges[:-1],
        "rain_mm": rain_mm,
        "mmh": rain_mm * 60 / step_minutes,
        "inst_mmh": storm.intensity_mmh(edges[:-1]),
        "total_mm": fallen[1:],
    }
