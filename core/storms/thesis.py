"""The 2003 storms: duration, peak and time to peak. Zanetti (2003), sections 3.4.2 to 3.4.4."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import special

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..tables.columns.common import monthly_names
from ..tables.parameters import require

HOURS_PER_DAY = 24.0
MIN_DURATION_H = 5 / 60
MIN_PEAK_RATIO = 1.01
MIN_HALF_HOUR_SHARE = 0.0208
# 2.3% of the gamma's draws are 1 or more, where eq. 19 has no value. This cap makes them storms of 14 minutes.
MAX_HALF_HOUR_SHARE = 0.999

SCALARS = ("alpha", "beta", "delta", "coef_a", "coef_b")
_PROBABILITIES = np.linspace(0, 1, 8193)


def storm_duration(half_hour_share: FloatArray, delta: float) -> FloatArray:
    """Hours of rain, from the share of the day's depth in its wettest half hour (α₀.₅). Eq. 19."""
    share = np.clip(half_hour_share, MIN_HALF_HOUR_SHARE, MAX_HALF_HOUR_SHARE)
    return np.clip(delta / (-2 * np.log1p(-share)), MIN_DURATION_H, HOURS_PER_DAY)


def peak_ratio(mean_mmh: FloatArray, coef_a: float, coef_b: float) -> FloatArray:
    """Peak over mean intensity (ip), where the peak is A·mean^B in mm/h. Eq. 21."""
    return np.maximum(coef_a * mean_mmh ** (coef_b - 1), MIN_PEAK_RATIO)


def time_to_peak(class_draw: FloatArray, point_draw: FloatArray, cumulative: tuple[float, ...]) -> FloatArray:
    """Time to peak over duration (tp): one of 12 equal classes, then a point in it. Figura 5."""
    return (np.searchsorted(cumulative[:-1], class_draw, side="right") + point_draw) / len(cumulative)


@lru_cache(maxsize=32)
def _half_hour_shares(alpha: float, beta: float) -> FloatArray:
    """The gamma quantiles of α₀.₅, tabulated because inverting the gamma for each day is slow."""
    return np.minimum(beta * special.gammaincinv(alpha, _PROBABILITIES), 2.0)


@dataclass(frozen=True)
class ThesisStorms:
    """The defaults are the general values of Oliveira (2003), from 11 recording gauges in Rio de Janeiro."""

    alpha: float = 2.3250
    beta: float = 0.1603
    delta: float = 3.33
    coef_a: float = 5.6378
    coef_b: float = 0.8334
    peak_classes: tuple[float, ...] = (
        0.240,
        0.389,
        0.505,
        0.591,
        0.672,
        0.750,
        0.801,
        0.855,
        0.900,
        0.938,
        0.976,
        1.0,
    )

    @classmethod
    def from_columns(cls, columns: Mapping[str, float]) -> ThesisStorms:
        """The values that `columns` has, and the general ones for the rest."""
        for name, most in zip(SCALARS, (100, 1, 50, 100, 2)):
            if name in columns:
                rule = tr("it must be above 0 and at most {most}", most=most)
                require(0 < columns[name] <= most, name, columns[name], rule)
        storms = cls(*(columns.get(name, getattr(cls, name)) for name in SCALARS))  # type: ignore[arg-type]
        classes = tuple(columns[name] for name in monthly_names("tp") if name in columns)
        if not classes:
            return storms
        if len(classes) < 12 or (np.diff((0, *classes)) < 0).any() or abs(classes[-1] - 1) > 1e-3:
            raise ClimabrError(
                tr("tp_01 to tp_12 must all be filled, never fall, and end at 1. Correct them, or empty all 12.")
            )
        return replace(storms, peak_classes=classes)

    def draw(
        self, depth_mm: FloatArray, month_index: np.ndarray, uniforms: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Duration in hours, tp and ip of wet days, from three uniform numbers each. Season plays no part."""
        share = np.interp(uniforms[:, 0], _PROBABILITIES, _half_hour_shares(self.alpha, self.beta))
        duration_h = storm_duration(share, self.delta)
        tp = time_to_peak(uniforms[:, 1], uniforms[:, 2], self.peak_classes)
        return duration_h, tp, peak_ratio(depth_mm / duration_h, self.coef_a, self.coef_b)
