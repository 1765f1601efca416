"""A day's rain as showers with dry gaps between them, at the hours when it rains at its site.

The main shower is the heart of the day's own storm, so the wettest minutes and hours are those that `idf` finds in the
series. The storm's weak ends fall apart from it, as lighter showers.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from ..base.arrays import FloatArray, IntArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..tables.columns.parameters import HOUR_SHARES
from ..tables.intervals import DAY
from ..tables.parameters import require_between
from .many import Storms
from .profile import fallen_share

LIMITS = {"core_h": (0.5, 24), "light_mmh": (0.2, 10)}
DAY_END_HOUR = 7
MOST_LIGHT = 3  # showers in a day, beside the main one
DRAWS = 3 + 4 * MOST_LIGHT  # uniform numbers for each day
_CORE_SD, _LIGHT_SD = 0.6, 0.5  # of logarithms
_LIGHT_POWER, _LIGHT_DECAY = 0.6, 2.0  # a shower's mean intensity grows as this power of its depth
_SIDE_SHARE, _LEAST_MM = 0.07, 0.2
_GAP_MINUTES = (30, 150)  # the least, and the mean of what is added
_QUARTERS = (np.arange(96) + 0.5) / 4
# This share of each limb of the main shower stays within its day, which keeps the peak about so many hours from
# either end.
_KEPT_LIMB, _INWARD_H = 0.35, 0.6


def _around(middles: FloatArray, hours: float) -> FloatArray:
    """Quarter hours of rain × those of the peak, from 07:00."""
    weights = np.exp(-((((_QUARTERS[:, None] - middles + 12) % 24 - 12) / hours) ** 2) / 2)
    return weights / weights.sum(axis=0)


# How a day's rain lies around the time that was drawn for its peak.
_AROUND = 0.7 * _around(np.clip(_QUARTERS + 0.2, _INWARD_H, 24 - _INWARD_H), 0.9) + 0.3 * _around(_QUARTERS + 0.3, 4)


def is_winter(month_index: np.ndarray) -> np.ndarray:
    """April to September."""
    return (month_index >= 3) & (month_index < 9)


@dataclass(frozen=True)
class Pieces:
    """Showers, with their starts in minutes after their day's, at 07:00."""

    storm: IntArray
    depth_mm: FloatArray
    start: FloatArray
    minutes: FloatArray
    tp: FloatArray
    decay: FloatArray

    def in_steps(self, step: int) -> tuple[IntArray, FloatArray]:
        """Each wet step, numbered through the storms' days laid end to end, and its rain. A step may come twice. What
        passes the day's end comes round to its start.
        """
        first = np.floor(self.start / step).astype(np.int64)
        counts = np.maximum(np.ceil((self.start + self.minutes) / step).astype(np.int64) - first, 1)
        piece, starts = np.repeat(np.arange(len(counts)), counts), np.cumsum(counts) - counts
        steps = np.arange(len(piece)) + (first - starts)[piece]
        time = ((steps + 1) * step - self.start[piece]) / self.minutes[piece]
        fallen = fallen_share(time, self.tp[piece], self.decay[piece])
        shares = np.diff(fallen, prepend=0)
        shares[starts] = fallen[starts]
        return self.storm[piece] * (DAY // step) + steps % (DAY // step), self.depth_mm[piece] * shares


@dataclass(frozen=True)
class Showers:
    """The defaults are those of all Brazil."""

    core_h: float = 3.5  # how much of the storm the main shower keeps, at the median
    light_mmh: float = 1.3  # the mean intensity of a lighter shower of 1 mm
    # The share of rain in each three hours from midnight: from October to March, and then from April to September.
    hours: tuple[float, ...] = (1.0,) * 16

    @classmethod
    def from_columns(cls, columns: Mapping[str, Any]) -> Showers:
        values = {name: columns[name] for name in LIMITS if name in columns}
        for name, value in values.items():
            require_between(name, value, *LIMITS[name])
        if hours := [columns[column.name] for column in HOUR_SHARES if column.name in columns]:
            if len(hours) < len(HOUR_SHARES) or min(hours) < 0 or min(sum(hours[:8]), sum(hours[8:])) <= 0:
                raise ClimabrError(
                    tr("hour_s00 to hour_w21 must all be shares of rain. Correct them, or empty all 16.")
                )
            values["hours"] = tuple(hours)
        return cls(**values)

    @cached_property
    def _peak_chances(self) -> FloatArray:
        """For each half year, the cumulative chance of each quarter hour, from 07:00. Rain spreads around its peak, so
        peaks are more bunched than rain is. That is undone by the steps of Richardson (1972) and Lucy (1974).
        """
        wanted = np.reshape(self.hours, (2, 8)).T + 1e-9
        spread = np.roll(_AROUND, 4 * DAY_END_HOUR, axis=0).reshape(8, 12, 96).sum(axis=1)
        chances = np.ones((96, 2))
        for _ in range(12):
            chances *= spread.T @ (wanted / (spread @ chances))
        totals = np.cumsum(chances, axis=0)
        return np.vstack([(0, 0), totals / totals[-1]]).T

    def pieces(self, storms: Storms, month_index: np.ndarray, uniforms: FloatArray) -> Pieces:
        """`uniforms` is DRAWS × storms."""
        uniforms = np.clip(uniforms, 1e-9, 1 - 1e-9)
        (when, core, side), (parts, paces, gaps, sides) = uniforms[:3], uniforms[3:].reshape(4, MOST_LIGHT, -1)
        minutes = np.minimum(60 * self.core_h * np.exp(_CORE_SD * special.ndtri(core)), storms.minutes)
        rest_mm = np.maximum(
            storms.depth_mm - storms.wettest_mm(minutes), storms.depth_mm * np.minimum(-_SIDE_SHARE * np.log(side), 0.5)
        )
        rest_mm *= rest_mm >= _LEAST_MM
        whole = -np.expm1(-storms.decay)
        main_decay = -np.log1p(-np.minimum((1 - rest_mm / storms.depth_mm) * whole, 1 - 1e-12))
        minutes = np.minimum(storms.minutes * main_decay / storms.decay, storms.minutes)
        summer, winter = (np.interp(when, chances, np.linspace(0, DAY, 97)) for chances in self._peak_chances)
        peak, rising = np.where(is_winter(month_index), winter, summer), storms.tp * minutes
        start = np.clip(peak, _KEPT_LIMB * rising, DAY - _KEPT_LIMB * (minutes - rising)) - rising

        # A part that would be too small joins the largest.
        weights = np.log(parts) ** 2
        weights *= (rest_mm * weights >= _LEAST_MM * weights.sum(axis=0)) | (weights == weights.max(axis=0))
        light_mm = rest_mm * weights / weights.sum(axis=0)
        lengths = 60 * light_mm ** (1 - _LIGHT_POWER) / self.light_mmh * np.exp(_LIGHT_SD * special.ndtri(paces))
        lengths *= np.minimum(np.maximum(DAY - minutes, 60) / np.maximum(lengths.sum(axis=0), 1e-9), 1)
        pauses = (_GAP_MINUTES[0] - _GAP_MINUTES[1] * np.log(gaps)) * (light_mm > 0)
        room = np.maximum(DAY - minutes - lengths.sum(axis=0), 0)
        reach = lengths + pauses * np.minimum(room / np.maximum(pauses.sum(axis=0), 1e-9), 1)
        after = sides < 0.6
        starts = np.where(
            after,
            start + minutes + np.cumsum(reach * after, axis=0) - lengths,
            start - np.cumsum(reach * ~after, axis=0),
        )
        light = np.nonzero(light_mm)
        mains = (np.arange(len(start)), storms.depth_mm - rest_mm, start, minutes, storms.tp, main_decay)
        tp, decay = sides[light] * 100 % 1, np.full(len(light[1]), _LIGHT_DECAY)
        return Pieces(*map(np.append, mains, (light[1], light_mm[light], starts[light], lengths[light], tp, decay)))
