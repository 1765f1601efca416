"""The bands of a map, and the columns of its contours and its overlay."""

from __future__ import annotations

import itertools
import re
from dataclasses import dataclass, replace

from ...base.i18n import number_text, tr, translatable
from .common import WARNING, Column, Kind, Schema
from .drought import SEASON_BANDS
from .parameters import ANNUAL_ERROR
from .series import SERIES_STATISTICS
from .storms import R_FACTOR

STORM_BANDS: Schema = (R_FACTOR, Column("r1h_t10", translatable("10-year rain in one hour (mm)")))

# The order is public: it numbers the STATISTICS of `mapstatistics`.
MAP_BANDS: Schema = (*SERIES_STATISTICS[:2], ANNUAL_ERROR, *SERIES_STATISTICS[2:], *STORM_BANDS)

CONTOURS: Schema = (
    Column("statistic", translatable("Statistic"), Kind.TEXT),
    Column("value", translatable("Value")),
    Column("unit", translatable("Unit"), Kind.TEXT),
)

OVERLAY: Schema = (Column("kind", translatable("Kind"), Kind.TEXT),)
EXTRAPOLATED = Column("outside_pc", translatable("Area outside the gauge network (%)"), decimals=0)
ZONE_NOTES: Schema = (EXTRAPOLATED, Column("scenario", translatable("Scenario"), Kind.TEXT), WARNING)

DEFAULT_BANDS = ("annual_mm", "annual_sd", "annual_se", "wet_days", "rx1_mm", "rx1_t10", "dry_spell")

CHANGE_UNIT = "% of baseline"  # in a GeoTIFF

_LONGEST_NAME = 10  # of a shapefile's column
_UNIT_MINUTES = {"": 1, "d": 1440, "h": 60}


@dataclass(frozen=True)
class DesignRain:
    minutes: float | None  # None is a gauge's day, which a storm may straddle
    period: float

    @property
    def name(self) -> str:
        def shown(value: float) -> str:
            return f"{value:.10g}".replace(".", "_")

        if (minutes := self.minutes) is None:
            return f"rx1_t{shown(self.period)}"
        units = [unit for unit, size in _UNIT_MINUTES.items() if not unit or minutes % size == 0]
        names = [f"r{shown(minutes / _UNIT_MINUTES[unit])}{unit}_t{shown(self.period)}" for unit in units]
        return next((name for name in names if len(name) <= _LONGEST_NAME), min(names, key=len))

    @property
    def title(self) -> str:
        period = number_text(self.period, ".10g")
        if self.minutes is None:
            return tr("{period}-year daily rain (mm)", period=period)
        size, unit = (60, "h") if self.minutes % 60 == 0 else (1, "min")
        duration = f"{number_text(self.minutes / size, '.10g')} {unit}"
        return tr("{period}-year rain in {duration} (mm)", period=period, duration=duration)


@dataclass(frozen=True)
class Band:
    column: Column
    design: DesignRain | None = None

    @classmethod
    def named(cls, name: str) -> Band | None:
        """Any that a map can have."""
        known = (*MAP_BANDS, *SEASON_BANDS)
        design, number = None, r"(\d+(?:_\d+)?)"
        if match := re.fullmatch(rf"r(?:x1|{number}([dh]?))_t{number}", name):
            length, period = (float(part.replace("_", ".")) if part else 0 for part in match.group(1, 3))
            design = DesignRain(length * _UNIT_MINUTES[match[2]] if match[1] else None, period)
        column = next((column for column in known if column.name == name), design and Column(name, design.title))
        return cls(column, design) if column else None


def as_difference(column: Column) -> Column:
    """The band of the same name in a map of a scenario's difference."""
    title = column.alias.removesuffix(f" ({column.unit})")
    return replace(
        column, label=tr("{title}: change from the baseline (%)", title=title), decimals=0, month=None, is_change=True
    )


def zone_schema(own: Schema, bands: Schema) -> Schema:
    """A layer's own columns, renamed where they would clash, then the bands' means."""
    ours = (*bands, *ZONE_NOTES)
    taken, kept = {"fid", "geom", "geometry", *(column.name for column in ours)}, []
    for column in own:
        names = (column.name + f"_{number}" * (number > 0) for number in itertools.count())
        name = next(name for name in names if name.lower() not in taken)
        kept.append(replace(column, name=name, label=name))
        taken.add(kept[-1].name.lower())
    return (*kept, *ours)
