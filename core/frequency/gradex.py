"""The Gradex model of how flood volume follows rain. Gontijo (2007), eqs. 4.50 to 4.57. Depths are in mm."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from ..base.arrays import FloatArray

MIN_YEARS = 30
_DEFICITS = (np.arange(50) + 0.5) / 50


def deficit_exponent(a: float, largest: float, r0: float) -> float:
    """E of H(r) = (r/D)^E, such that r₀ = −a·ln E[exp(−R/a)]."""

    def shift(exponent: float) -> float:
        # Kummer's transformation keeps the sum positive.
        return largest - a * np.log(special.hyp1f1(1, exponent + 1, largest / a))

    return float(optimize.brentq(lambda exponent: shift(exponent) - np.clip(r0, shift(0.01), shift(200)), 0.01, 200))


def flood_volume(rain: ArrayLike, deficit: ArrayLike, largest: float, w: float) -> FloatArray:
    """Eq. 4.56."""
    rain, deficit = np.asarray(rain), np.maximum(deficit, 1e-9)
    return rain - deficit * ((1 - w) * np.tanh(rain / deficit) + w * np.tanh(rain / largest))


def mean_excess(values: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Thresholds, and the mean excess over each that 10 values pass. It is level where the tail is exponential."""
    falling = np.sort(values)[::-1]
    above = np.arange(10, len(falling))
    return falling[above], np.cumsum(falling)[above - 1] / above - falling[above]


@dataclass(frozen=True)
class Gradex:
    a: float
    r0: float
    d: float
    e: float
    w: float

    @classmethod
    def fit(cls, rain: FloatArray, volume: FloatArray) -> Gradex | None:
        """From each year's flood. None with too few years, or where the floods hold more water than their rain.

        `a` is the mean excess of the wettest tenth; r₀ the gap between the two curves in their top 2%; D the largest
        deficit; and w is whatever makes eq. 4.57 follow the volumes best.
        """
        if len(rain) < MIN_YEARS:
            return None
        rains, volumes, top = np.sort(rain), np.sort(volume), max(len(rain) // 50, 5)
        a = float(mean_excess(rain)[1][max(len(rain) // 10 - 10, 0)])
        r0 = float((rains[-top:] - volumes[-top:]).mean())
        largest = max(float((rain - volume).max()), 1.05 * r0)
        if r0 <= 0 or a <= 0 or largest / a > 500:
            return None
        exponent = deficit_exponent(a, largest, r0)
        probabilities = 1 - np.geomspace(0.9, top / len(rain), 20)

        def misfit(w: float) -> float:
            return float(
                (
                    (
                        cls(a, r0, largest, exponent, w).volumes(rain, probabilities)
                        - np.quantile(volumes, probabilities)
                    )
                    ** 2
                ).sum()
            )

        return cls(
            a,
            r0,
            largest,
            exponent,
            float(optimize.minimize_scalar(misfit, bounds=(0, 0.4), method="bounded", options={"xatol": 1e-3}).x),
        )

    def volumes(self, rain: FloatArray, probabilities: FloatArray) -> FloatArray:
        """The model's quantiles of volume, for this sample of rain. Eq. 4.57."""
        return np.quantile(
            flood_volume(rain[:, None], self.d * _DEFICITS ** (1 / self.e), self.d, self.w), probabilities
        )
