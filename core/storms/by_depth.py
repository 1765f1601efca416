"""Storms whose duration depends on the day's depth and on the season, and whose peak depends on the duration."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import special

from ..base.arrays import FloatArray
from ..tables.parameters import require_between
from .thesis import HOURS_PER_DAY, MIN_DURATION_H, ThesisStorms, time_to_peak

DEFAULT_FILE = Path(__file__).parents[1] / "tables" / "reference" / "default_storms.json"
LIMITS = {
    **{"dur_mid": (-1, 4), "dur_depth": (-0.5, 1.5), "dur_heavy": (0, 2), "dur_sd": (0, 2)},
    **{"dur_cos": (-1.5, 1.5), "dur_sin": (-1.5, 1.5), "ip_mid": (-2, 3), "ip_dur": (-1, 1.5)},
}
RECORDED_IP_SD = 0.5  # it is 0.50 to 0.54 at Tijuca, Santa Cruz and São Paulo
PEAK_DIGITS = 63
MIDDLE_MM, HEAVY_MM, MIDDLE_H = 20.0, 40.0, 4.0
_ANGLES = 2 * np.pi * np.arange(12) / 12


@dataclass(frozen=True)
class DepthStorms:
    """log hours = dur_mid + dur_depth·log(P / 20 mm) + season + dur_sd·z, with the slope dur_heavy above 40 mm;
    log(ip − 1) = ip_mid + ip_dur·log(hours / 4) + ip_sd·z'.
    """

    dur_mid: float
    dur_depth: float
    dur_heavy: float
    dur_sd: float
    dur_cos: float  # the season, with January at an angle of 0
    dur_sin: float
    ip_mid: float
    ip_dur: float
    peak_classes: tuple[float, ...] = ThesisStorms.peak_classes
    ip_sd: float = 0.0  # so that a layer without it keeps its storms

    @classmethod
    def from_columns(cls, columns: Mapping[str, Any]) -> DepthStorms:
        """The values that `columns` has, and the default's for the rest."""
        limits = {**LIMITS, "ip_sd": (0, 1.5)}
        values = {name: columns[name] for name in limits if name in columns}
        for name, value in values.items():
            require_between(name, value, *limits[name])
        if "tp_01" in columns:
            values["peak_classes"] = ThesisStorms.from_columns(columns).peak_classes
        return replace(default_storms(), **values)

    def shape(
        self, depth_mm: FloatArray, month_index: np.ndarray, score: FloatArray, ip_score: FloatArray | float = 0.0
    ) -> tuple[FloatArray, FloatArray]:
        """Duration in hours and ip, at these normal scores of each."""
        season = self.dur_cos * np.cos(_ANGLES) + self.dur_sin * np.sin(_ANGLES)
        logs = self.dur_mid + season[month_index] + self.dur_sd * score
        logs += self.dur_depth * np.log(np.minimum(depth_mm, HEAVY_MM) / MIDDLE_MM)
        logs += self.dur_heavy * np.log(np.maximum(depth_mm / HEAVY_MM, 1))
        duration_h = np.clip(np.exp(logs), MIN_DURATION_H, HOURS_PER_DAY)
        return duration_h, 1.01 + np.exp(
            self.ip_mid + self.ip_dur * np.log(duration_h / MIDDLE_H) + self.ip_sd * ip_score
        )

    def draw(
        self, depth_mm: FloatArray, month_index: np.ndarray, uniforms: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray]:
        """Duration in hours, tp and ip of wet days, from three uniform numbers each."""
        duration_h, ip = self.shape(depth_mm, month_index, duration_score(uniforms[:, 0]), peak_score(uniforms[:, 2]))
        return duration_h, time_to_peak(uniforms[:, 1], uniforms[:, 2], self.peak_classes), ip


def duration_score(uniform: FloatArray) -> FloatArray:
    """A normal score without its shortest 2%, which on a very wet day would give an impossible intensity."""
    return special.ndtri(0.02 + 0.98 * np.minimum(uniform, 1 - 1e-12))


def peak_score(uniform: FloatArray) -> FloatArray:
    """A normal score within ±2, from the later digits of the number that places tp, which hardly depends on them."""
    return special.ndtri(0.023 + 0.954 * (uniform * PEAK_DIGITS % 1))


@cache
def default_storms() -> DepthStorms:
    """Fitted to three recording gauges in south-east Brazil by tools/fit_default_storms.py."""
    values = json.loads(DEFAULT_FILE.read_text(encoding="utf-8"))
    return DepthStorms(**{**values, "peak_classes": tuple(values["peak_classes"])})
