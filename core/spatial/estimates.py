"""Interpolated parameters: one site's, and a block of sites'."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import BoolArray, FloatArray
from ..tables.columns import monthly_names
from ..tables.parameters import FORMAT, PREFIXES, MonthlyStatistics, Parameters
from ..tables.stations import Station


@dataclass(frozen=True)
class Estimate:
    parameters: Parameters
    annual_se: float  # mm
    nearest_km: float
    outside: bool  # beyond the gauges' convex hull
    off_terrain: bool  # terrain is used, but the elevation model misses this site

    def own_columns(self) -> dict[str, object]:
        return {"annual_se": self.annual_se, "nearest_km": self.nearest_km, "outside": int(self.outside)}

    def to_row(self) -> dict[str, object]:
        return {**self.parameters.to_row(), **self.own_columns()}


@dataclass(frozen=True)
class Estimates:
    """Each array has a row for each site."""

    sites: Sequence[Station]
    monthly: MonthlyStatistics
    wet_threshold_mm: float
    optional: Mapping[str, np.ndarray]  # None where a site lacks the column
    annual_se: FloatArray
    nearest_km: FloatArray
    outside: BoolArray
    off_terrain: BoolArray

    def estimates(self) -> Iterator[Estimate]:
        cells = {name: values.tolist() for name, values in self.optional.items()}
        for row, site in enumerate(self.sites):
            optional = {name: values[row] for name, values in cells.items() if values[row] is not None}
            parameters = Parameters(site, self.monthly.row(row), self.wet_threshold_mm, None, optional)
            errors = float(self.annual_se[row]), float(self.nearest_km[row])
            yield Estimate(parameters, *errors, self.outside[row], self.off_terrain[row])

    def columns(self) -> dict[str, object]:
        """As a block of the parameter layer."""
        columns: dict[str, object] = {
            "station": np.array([site.id for site in self.sites], object),
            "name": np.array([site.name for site in self.sites], object),
            "altitude": np.array([site.altitude for site in self.sites]),
            "format": FORMAT,
            "annual_mm": self.monthly.total_mm.sum(axis=1),
            "wet_mm": self.wet_threshold_mm,
            "annual_se": self.annual_se,
            "nearest_km": self.nearest_km,
            "outside": self.outside.astype(np.int64),
        }
        for prefix in PREFIXES:
            columns.update(zip(monthly_names(prefix), getattr(self.monthly, prefix).T))
        return {**columns, **self.optional}
