"""The bands of a map, and the columns of its contours."""

from __future__ import annotations

from ...base.i18n import translatable
from .common import Column, Kind, Schema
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

DEFAULT_BANDS = ("annual_mm", "annual_sd", "annual_se", "wet_days", "rx1_mm", "rx1_t10", "dry_spell")
