"""A month's Bartlett-Lewis parameters, and its statistics in closed form.

Storms arrive at rate λ. Each draws η ~ Gamma(α, rate ν), starts a cell at once and more at rate κη, for a time of rate
φη. A cell lasts a time of rate η at an exponential intensity, whose mean is μx (variant 0; Back and Uggioni) or grows
in proportion to η and averages μx (variant 1; Kaczmarska, Isham and Onof 2014).

In units of 1/η every storm is alike, and the moments of its intensity at two or three instants are sums of
exponentials in the lags. Integrating those over an interval, and averaging over η, gives the cumulants below. The
second is the paper's eq. 9.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ..base.arrays import FloatArray
from ..base.settings import Variant

NAMES = ("lambda", "nu", "mu_x", "alpha", "phi", "kappa")
STATISTICS = ("mean", "variance", "lag1", "dry", "skew")
_NODES, _WEIGHTS = (np.polynomial.legendre.leggauss(12) + np.array([[1], [0]])) / 2
_NUDGE = 1e-4


def _off_whole_numbers(value: Any) -> Any:
    """The formulas have removable poles at whole α, and at φ = 1 and 2."""
    return np.where((np.abs(value - np.rint(value)) < _NUDGE) & (value > 0.5), np.rint(value) + _NUDGE, value)


@dataclass(frozen=True)
class Pulses:
    """Rates are per hour and μx is in mm/h. Each field may be an array, to try many at once."""

    rate: Any  # λ
    nu: Any
    mu_x: Any
    alpha: Any
    phi: Any
    kappa: Any
    variant: Variant

    @property
    def cells(self) -> Any:
        """The mean number in a storm."""
        return 1 + self.kappa / self.phi

    def intensity(self, eta: FloatArray) -> FloatArray:
        """The mean intensity of the cells of storms with this η."""
        return self.mu_x * (eta * self.nu / self.alpha if self.variant == Variant.TIED else np.ones_like(eta))

    def _integral(self, order: int, decay: Any, hours: FloatArray) -> FloatArray:
        """λ·E[(depth of a cell)^order / η · ∫₀ˢ (s − t)·exp(−decay·t) dt], with s = η·hours."""
        alpha, x = _off_whole_numbers(self.alpha), decay * hours / self.nu
        power, scale = (1, self.mu_x * self.nu / self.alpha) if self.variant == Variant.TIED else (order + 1, self.mu_x)
        bracket = (alpha - power) * x + np.expm1((power - alpha) * np.log1p(x))
        return self.rate * scale**order * self.nu**power * bracket / special.poch(alpha - power, power) / decay**2

    def mean(self, hours: FloatArray) -> FloatArray:
        """Eq. 7, corrected."""
        return self.rate * hours * self.mu_x * self.cells * self.nu / (self.alpha - (self.variant != Variant.TIED))

    def variance(self, hours: FloatArray) -> FloatArray:
        phi = _off_whole_numbers(self.phi)
        slow = self.kappa / (1 - phi**2)
        return (
            2
            * self.cells
            * ((2 + self.kappa / (1 + phi) - slow) * self._integral(2, 1, hours) + slow * self._integral(2, phi, hours))
        )

    def third_moment(self, hours: FloatArray) -> FloatArray:
        phi, kappa = _off_whole_numbers(self.phi), self.kappa
        # Integrals over a storm's life, per cell, of products of its intensity I, its sum of squared intensities Q, and
        # A, which is 1 while it starts cells. An exponential intensity has the moments 1, 2 and 6.
        ia = 1 / (1 + phi)
        iia = (2 + 2 * ia + 2 * kappa * ia) / (2 + phi)
        iq = 6 + 2 * kappa * ia
        iii = iq + kappa * (iia + 2 * ia)
        # How I·A and I² fade over the first lag, given I at its start, as (rate of decay, weight):
        fed = 2 * kappa * ia / (1 - phi)
        active = [(phi, kappa * ia), (1 + phi, iia - kappa * ia)]
        squared = [
            (phi, (fed + 2 * kappa * ia * (1 + kappa)) / (2 - phi)),
            (1, iq - fed),
            (1 + phi, 2 * kappa * active[1][1] / (1 - phi)),
        ]
        squared.append((2, iii - sum(weight for _, weight in squared)))

        def over_both_lags(first: Any, second: Any) -> FloatArray:
            second = second * (1 + _NUDGE)
            return (self._integral(3, first, hours) - self._integral(3, second, hours)) / (second - first)

        total = sum(weight * over_both_lags(decay, 1) for decay, weight in squared)
        total += sum(
            weight * kappa / (1 - phi) * (over_both_lags(decay, phi) - over_both_lags(decay, 1))
            for decay, weight in active
        )
        return 6 * self.cells * total

    def dry(self, hours: FloatArray) -> FloatArray:
        """Eq. 14, with its two integrals exact: the paper's series for them hold only for small κ and φ."""
        phi, kappa = np.asarray(self.phi), np.asarray(self.kappa)
        idle = np.exp(-kappa) * special.hyp1f1(phi, phi + 2, kappa) / (phi * (phi + 1))
        age, alive = np.append(0, _NODES)[:, None], _NODES
        lingering = ((1 - (1 - alive * age) * np.exp(-kappa[..., None, None] * alive * (1 - age))) / alive) @ _WEIGHTS
        rise = (lingering[..., 1:] - lingering[..., :1]) * _NODES ** (phi[..., None] - 1)
        life = 1 / phi + lingering[..., 0] + phi * (rise @ _WEIGHTS)
        quiet = (phi + kappa * (1 + (kappa + phi) * hours / self.nu) ** (1 - self.alpha)) / (phi + kappa)
        return np.exp(-self.rate * (hours + self.nu / (self.alpha - 1) * (life - idle * quiet)))

    def statistics(self, hours: FloatArray, with_skew: bool = True) -> dict[str, FloatArray]:
        variance = np.maximum(self.variance(hours), 1e-300)
        found = {
            "mean": self.mean(hours),
            "variance": variance,
            "lag1": self.variance(2 * hours) / (2 * variance) - 1,
            "dry": self.dry(hours),
        }
        return {**found, "skew": self.third_moment(hours) / variance / np.sqrt(variance)} if with_skew else found
