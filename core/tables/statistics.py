"""The columns of the statistics layer."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import FloatArray
from .columns.common import monthly_names
from .yearly import Years


def quantile(values: FloatArray, probability: float) -> float:
    """Median-unbiased (Hyndman and Fan 1996, type 8); NaN with fewer values than the return period."""
    if len(values) < round(1 / min(probability, 1 - probability)):
        return math.nan
    rank = (len(values) + 1 / 3) * probability + 1 / 3
    return float(np.interp(rank, np.arange(1, len(values) + 1), np.sort(values)))


def series_statistics(years: Years) -> dict[str, float]:
    """The statistics of consecutive years. One that the series is too short for is NaN."""
    totals = years.total_mm
    return {
        "annual_mm": float(totals.mean()),
        "annual_sd": float(totals.std(ddof=1)) if len(years) > 1 else math.nan,
        "wet_days": float(years.wet_days.mean()),
        "rx1_mm": float(years.rx1_mm.mean()),
        "rx5_mm": float(years.rx5_mm.mean()),
        "dry_spell": float(years.dry_spell.mean()),
        "rx1_t10": quantile(years.rx1_mm, 0.9),
        "rx1_t100": quantile(years.rx1_mm, 0.99),
        "annual_p10": quantile(totals, 0.1),
        "dry3y_mm": quantile(totals[:-2] + totals[1:-1] + totals[2:], 0.1),
        **dict(zip(monthly_names("rain"), years.monthly_mm.mean(axis=0).tolist())),
    }
