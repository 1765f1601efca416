"""Many storms at once, as arrays."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from .profile import decay, fallen_share

_IPS = 1 + np.geomspace(1e-6, 1e4, 2000)
_DECAYS = decay(_IPS)


@dataclass(frozen=True)
class Storms:
    day: IntArray  # the index of each storm's day, in rising order
    depth_mm: FloatArray
    minutes: FloatArray
    tp: FloatArray
    ip: FloatArray

    @classmethod
    def of_days(cls, days: Mapping[str, FloatArray]) -> Storms:
        """The wet days of a series' columns."""
        wet = np.flatnonzero(days["rain_mm"] > 0)
        depth_mm, hours, tp, ip = (days[name][wet] for name in ("rain_mm", "dur_h", "tp", "ip"))
        if bad := int((~((hours > 0) & (hours <= 24) & (tp >= 0) & (tp <= 1) & (ip >= 1))).sum()):
            raise ClimabrError(
                tr(
                    "{count} of its wet days have no valid storm: dur_h is 0 to 24, tp 0 to 1, and ip 1 or more.",
                    count=bad,
                )
            )
        return cls(wet, depth_mm, 60 * hours, tp, ip)

    @cached_property
    def decay(self) -> FloatArray:
        return np.interp(self.ip, _IPS, _DECAYS)

    def fallen_mm(self, minute: FloatArray, rows: np.ndarray | slice = slice(None)) -> FloatArray:
        """The rain of each storm (or of each of `rows`) by so many minutes after its start."""
        return self.depth_mm[rows] * fallen_share(minute / self.minutes[rows], self.tp[rows], self.decay[rows])

    def wettest_mm(self, window_minutes: float | FloatArray) -> FloatArray:
        """Each storm's most rain in a window. The window's two ends have the same intensity, so tp drops out."""
        return (
            self.depth_mm * np.expm1(-self.decay * np.minimum(window_minutes / self.minutes, 1)) / np.expm1(-self.decay)
        )

    def wettest_in_steps_mm(self, window_minutes: float, step: float, phase: FloatArray) -> FloatArray:
        """The same for a window that moves by whole steps, whose grid lies `phase` of a step before the best place."""
        early = self.tp * (self.minutes - window_minutes) - phase * step
        return np.maximum(
            *(self.fallen_mm(start + window_minutes) - self.fallen_mm(start) for start in (early, early + step))
        )

    def start_minutes(self, uniform: FloatArray) -> FloatArray:
        """A start in each storm's day, such that it ends within that day. `uniform` has a number for every day."""
        return uniform[self.day] * (1440 - self.minutes)
