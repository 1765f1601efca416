"""What each calendar year of a series holds. Windows and spells stay inside their year."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from ..base.arrays import FloatArray, IntArray
from ..base.calendar import Calendar
from .record import is_wet


@dataclass(frozen=True)
class Years:
    """A row for each year."""

    year: IntArray
    monthly_mm: FloatArray  # years × 12
    monthly_wet_days: IntArray  # years × 12
    rx1_mm: FloatArray  # the wettest day
    rx5_mm: FloatArray  # the wettest five days in a row
    dry_spell: IntArray  # the longest run of dry days

    def __len__(self) -> int:
        return len(self.year)

    def __getitem__(self, rows: np.ndarray | slice) -> Years:
        return Years(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence[Years]) -> Years:
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))

    @property
    def total_mm(self) -> FloatArray:
        return self.monthly_mm.sum(axis=1)

    @property
    def wet_days(self) -> IntArray:
        return self.monthly_wet_days.sum(axis=1)

    def annual_columns(self) -> dict[str, np.ndarray]:
        return {
            "year": self.year,
            "rain_mm": self.total_mm,
            "wet_days": self.wet_days,
            "rx1_mm": self.rx1_mm,
            "rx5_mm": self.rx5_mm,
            "dry_spell": self.dry_spell,
        }

    def monthly_columns(self) -> dict[str, np.ndarray]:
        return {
            "year": np.repeat(self.year, 12),
            "month": np.tile(np.arange(1, 13), len(self)),
            "rain_mm": self.monthly_mm.ravel(),
            "wet_days": self.monthly_wet_days.ravel(),
        }


def summarise_years(calendar: Calendar, rain_mm: FloatArray, threshold_mm: float) -> Years:
    """The years of `rain_mm` that have no missing day."""
    year_edges = calendar.year_edges
    starts = year_edges[:-1]
    monthly_mm = np.add.reduceat(rain_mm, calendar.month_edges[:-1]).reshape(-1, 12)
    wet = np.flatnonzero(is_wet(rain_mm, threshold_mm))
    wet_before_month = np.searchsorted(wet, calendar.month_edges)

    pairs = rain_mm[:-1] + rain_mm[1:]
    five_days = pairs[:-3] + pairs[2:-1] + rain_mm[4:]
    five_days[(year_edges[1:-1, None] - np.arange(1, 5)).ravel()] = 0  # these would reach into the next year

    years = Years(
        calendar.year_numbers,
        monthly_mm,
        np.diff(wet_before_month).reshape(-1, 12),
        np.maximum.reduceat(rain_mm, starts),
        np.maximum.reduceat(five_days, starts),
        _longest_dry_spells(wet, wet_before_month[::12], year_edges),
    )
    return years[~np.isnan(years.total_mm)]


def longest_dry_spells(calendar: Calendar, is_wet_day: np.ndarray) -> IntArray:
    wet = np.flatnonzero(is_wet_day)
    return _longest_dry_spells(wet, np.searchsorted(wet, calendar.year_edges), calendar.year_edges)


def _longest_dry_spells(wet: IntArray, wet_before_year: IntArray, year_edges: IntArray) -> IntArray:
    # Each year is fenced by a pretended wet day on its eve and another on the day after it.
    fences = np.column_stack([year_edges[:-1] - 1, year_edges[1:]]).ravel()
    places = np.column_stack([wet_before_year[:-1], wet_before_year[1:]]).ravel()
    gaps = np.diff(np.insert(wet, places, fences)) - 1
    return np.maximum.reduceat(gaps, wet_before_year[:-1] + 2 * np.arange(len(year_edges) - 1))
