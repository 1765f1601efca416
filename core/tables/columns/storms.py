"""The columns of storms, IDF curves and erosivity."""

from __future__ import annotations

from ...base.i18n import translatable
from .common import MONTH, RAIN, STATION, WARNING, YEAR, Column, Kind, Schema, twelve

R_FACTOR = Column("r_factor", translatable("R factor (MJ·mm/ha/h/year)"), decimals=0)

HYETOGRAPH: Schema = (
    STATION,
    Column("minute", translatable("Start of the step (min)")),
    Column("rain_mm", translatable("Rain in the step (mm)"), decimals=2),
    Column("mmh", translatable("Mean intensity in the step (mm/h)"), decimals=2),
    Column("inst_mmh", translatable("Intensity at the start of the step (mm/h)"), decimals=2),
    Column("total_mm", translatable("Rain by the end of the step (mm)"), decimals=2),
)

DESIGN_STORM: Schema = HYETOGRAPH[:4]

PULSES: Schema = (
    STATION,
    MONTH,
    Column("variant", translatable("Variant"), Kind.INTEGER),
    Column("lambda", translatable("λ: storms an hour"), decimals=4),
    Column("nu", translatable("ν: rate parameter of η (h)"), decimals=4),
    Column("mu_x", translatable("μx: mean intensity of a cell (mm/h)"), decimals=3),
    Column("alpha", translatable("α: shape parameter of η"), decimals=3),
    Column("phi", translatable("φ: end of a storm ÷ η"), decimals=4),
    Column("kappa", translatable("κ: new cells ÷ η"), decimals=4),
    Column("error_pc", translatable("Error of the fit (%)")),
    WARNING,
)

DURATION = Column("minutes", translatable("Duration (min)"), decimals=0)

IDF: Schema = (
    STATION,
    DURATION,
    Column("period", translatable("Return period (years)"), decimals=0),
    RAIN,
    Column("mmh", translatable("Intensity (mm/h)")),
    Column("low", translatable("Lower 95% limit (mm)")),
    Column("high", translatable("Upper 95% limit (mm)")),
    WARNING,
)

MAXIMA: Schema = (STATION, YEAR, DURATION, RAIN)

EQUATION: Schema = (
    STATION,
    *(Column(name, name, decimals=decimals) for name, decimals in {"k": 1, "a": 4, "b": 2, "c": 4}.items()),
    Column("r2", "r²", decimals=4),
    Column("min_min", translatable("Shortest duration (min)"), decimals=0),
    Column("max_min", translatable("Longest duration (min)"), decimals=0),
    Column("max_period", translatable("Longest return period (years)"), decimals=0),
)

EROSIVITY: Schema = (
    STATION,
    Column("years", translatable("Years"), Kind.INTEGER),
    R_FACTOR,
    *twelve("ei30", translatable("EI30, {month} (MJ·mm/ha/h)"), 0),
)
