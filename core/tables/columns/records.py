"""The columns of what is imported."""

from __future__ import annotations

from ...base.i18n import translatable
from .common import ALTITUDE, DATE, EVAPORATION, FLOW, NAME, RAIN, STATION, Column, Kind, Schema
from .weather import MEASURED_WEATHER

STATIONS: Schema = (
    STATION,
    NAME,
    ALTITUDE,
    Column("first", translatable("First day"), Kind.DATE),
    Column("last", translatable("Last day"), Kind.DATE),
    Column("years", translatable("Complete years"), Kind.INTEGER),
    Column("missing_pc", translatable("Missing days (%)")),
)

INTERVALS: Schema = (
    STATION,
    Column("time", translatable("Start (local standard time)"), Kind.TIME),
    Column("minutes", translatable("Length (min)"), Kind.INTEGER),
    Column("rain_mm", translatable("Rain (mm)"), decimals=2),
)
RECORDS: Schema = (
    STATION,
    DATE,
    RAIN,
    EVAPORATION,
    FLOW,
    Column("flag", translatable("Flag"), Kind.TEXT),
    *MEASURED_WEATHER,
)
