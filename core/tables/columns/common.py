"""What a column is, and those that several tables have."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import cache

from ...base.i18n import month_names, tr, translatable


class Kind(Enum):
    TEXT = "text"
    INTEGER = "integer"
    REAL = "real"
    DATE = "date"
    TIME = "time"


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    kind: Kind = Kind.REAL
    decimals: int = 1  # as shown; values are stored whole
    month: int | None = None
    is_change: bool = False  # of a scenario, in per cent of the baseline
    hour: int | None = None

    @property
    def alias(self) -> str:
        """The label, with its unit, in the user's language."""
        if self.hour is not None:
            return tr(self.label, hour=self.hour)
        if self.month is None:
            return tr(self.label)
        return tr(self.label, month=month_names()[self.month - 1], number=self.month)

    @property
    def unit(self) -> str:
        """What the alias ends with, in brackets."""
        return self.alias.rpartition("(")[2].rstrip(")") if self.alias.endswith(")") else ""


Schema = tuple[Column, ...]


@cache
def monthly_names(prefix: str) -> tuple[str, ...]:
    return tuple(f"{prefix}_{month:02}" for month in range(1, 13))


def twelve(prefix: str, label: str, decimals: int = 1) -> Schema:
    return tuple(
        Column(name, label, decimals=decimals, month=month) for month, name in enumerate(monthly_names(prefix), start=1)
    )


STATION = Column("station", translatable("Station"), Kind.TEXT)
NAME = Column("name", translatable("Name"), Kind.TEXT)
ALTITUDE = Column("altitude", translatable("Altitude (m)"), decimals=0)
DATE = Column("date", translatable("Date"), Kind.DATE)
YEAR = Column("year", translatable("Year"), Kind.INTEGER)
MONTH = Column("month", translatable("Month"), Kind.INTEGER)
RAIN = Column("rain_mm", translatable("Rain (mm)"))
ANNUAL_RAIN = Column("annual_mm", translatable("Mean annual rain (mm)"), decimals=0)
WET_DAYS = Column("wet_days", translatable("Wet days"), Kind.INTEGER)

WARNING = Column("warning", translatable("Warning"), Kind.TEXT)

EVAPORATION = Column("evap_mm", translatable("Evaporation (mm)"))
FLOW = Column("flow_m3s", translatable("Flow (m³/s)"), decimals=2)
AREA = Column("area_km2", translatable("Basin area (km²)"))
