"""The columns of every table that we write. Names are public, and fit a shapefile's 10 characters."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum
from functools import cache

from .i18n import month_names, tr, translatable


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

    @property
    def alias(self) -> str:
        """The label, with its unit, in the user's language."""
        if self.month is None:
            return tr(self.label)
        return tr(self.label, month=month_names()[self.month - 1], number=self.month)

    @property
    def unit(self) -> str:
        """What the alias ends with, in brackets."""
        return self.alias.rpartition("(")[2].rstrip(")") if self.alias.endswith(")") else ""


Schema = tuple[Column, ...]


@dataclass(frozen=True)
class Family:
    """Optional columns of the parameter layer that travel to an ungauged site together."""

    columns: Schema
    smooth: bool  # interpolated one by one; otherwise copied as a set from the nearest gauge that has them


@cache
def monthly_names(prefix: str) -> tuple[str, ...]:
    return tuple(f"{prefix}_{month:02}" for month in range(1, 13))


def _twelve(prefix: str, label: str, decimals: int = 1) -> Schema:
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

STATIONS: Schema = (
    STATION,
    NAME,
    ALTITUDE,
    Column("first", translatable("First day"), Kind.DATE),
    Column("last", translatable("Last day"), Kind.DATE),
    Column("years", translatable("Complete years"), Kind.INTEGER),
    Column("missing_pc", translatable("Missing days (%)")),
)

SERIES: Schema = (
    STATION,
    DATE,
    YEAR,
    MONTH,
    Column("day", translatable("Day"), Kind.INTEGER),
    RAIN,
    Column("dur_h", translatable("Duration (h)"), decimals=2),
    Column("tp", translatable("Time to peak ÷ duration"), decimals=3),
    Column("ip", translatable("Peak ÷ mean intensity"), decimals=2),
    Column("peak_mmh", translatable("Peak intensity (mm/h)")),
)

ANNUAL: Schema = (
    STATION,
    YEAR,
    RAIN,
    WET_DAYS,
    Column("rx1_mm", translatable("Wettest day (mm)")),
    Column("rx5_mm", translatable("Wettest five days (mm)")),
    Column("dry_spell", translatable("Longest dry spell (days)"), Kind.INTEGER),
)

MONTHLY: Schema = (STATION, YEAR, MONTH, RAIN, WET_DAYS)

SERIES_STATISTICS: Schema = (
    ANNUAL_RAIN,
    Column("annual_sd", translatable("Deviation of annual rain (mm)"), decimals=0),
    Column("wet_days", translatable("Wet days a year (days)")),
    Column("rx1_mm", translatable("Mean wettest day of the year (mm)")),
    Column("rx5_mm", translatable("Mean wettest five days of the year (mm)")),
    Column("dry_spell", translatable("Mean longest dry spell of the year (days)")),
    Column("rx1_t10", translatable("10-year daily rain (mm)")),
    Column("rx1_t100", translatable("100-year daily rain (mm)")),
    Column("annual_p10", translatable("Annual rain exceeded 9 years in 10 (mm)"), decimals=0),
    Column("dry3y_mm", translatable("Three-year rain exceeded 9 times in 10 (mm)"), decimals=0),
    *_twelve("rain", translatable("Mean rain, {month} (mm)")),
)

STATISTICS: Schema = (
    STATION,
    NAME,
    Column("years", translatable("Years generated"), Kind.INTEGER),
    *SERIES_STATISTICS,
    ALTITUDE,
)

CLASSIC_PARAMETERS: Schema = (
    *_twelve("mean", translatable("Mean wet-day rain, {month} (mm)"), 2),
    *_twelve("sd", translatable("Deviation of wet-day rain, {month} (mm)"), 2),
    *_twelve("skew", translatable("Skew of wet-day rain, {month}"), 2),
    *_twelve("pww", translatable("P(wet | wet), {month}"), 3),
    *_twelve("pwd", translatable("P(wet | dry), {month}"), 3),
)

THESIS_STORM_PARAMETERS: Schema = (
    Column("alpha", translatable("Storms: shape α of the half-hour share"), decimals=4),
    Column("beta", translatable("Storms: scale β of the half-hour share"), decimals=4),
    Column("delta", translatable("Storms: duration factor Δ"), decimals=3),
    Column("coef_a", translatable("Storms: peak coefficient A"), decimals=4),
    Column("coef_b", translatable("Storms: peak exponent B"), decimals=4),
    *_twelve("tp", translatable("Storms: share that peak by {number}/12 of the duration"), 3),
)

STORM_PARAMETERS: Schema = (
    *THESIS_STORM_PARAMETERS,
    Column("dur_mid", translatable("Storms: log hours of a 20 mm day"), decimals=3),
    Column("dur_depth", translatable("Storms: slope of log duration on log depth"), decimals=3),
    Column("dur_heavy", translatable("Storms: that slope above 40 mm"), decimals=3),
    Column("dur_sd", translatable("Storms: deviation of log duration"), decimals=3),
    Column("dur_cos", translatable("Storms: season of duration, cosine"), decimals=3),
    Column("dur_sin", translatable("Storms: season of duration, sine"), decimals=3),
    Column("ip_mid", translatable("Storms: log(ip − 1) at 4 hours"), decimals=3),
    Column("ip_dur", translatable("Storms: slope of log(ip − 1) on log duration"), decimals=3),
    Column("storm_from", translatable("Storms: recording gauge"), Kind.TEXT),
)
STORM_DISTANCE = Column("storm_km", translatable("Storms: distance to the recording gauge (km)"))

MULTISCALE_PARAMETERS: Schema = (
    Column("occ_slow", translatable("Multiscale: slow share of occurrence, rainy season"), decimals=3),
    Column("occ_dry", translatable("Multiscale: slow share of occurrence, dry season"), decimals=3),
    Column("occ_month", translatable("Multiscale: monthly share of occurrence"), decimals=3),
    Column("amt_slow", translatable("Multiscale: slow share of amount"), decimals=3),
    Column("amt_month", translatable("Multiscale: monthly share of amount"), decimals=3),
    Column("amt_lag1", translatable("Multiscale: day-to-day correlation of amount"), decimals=3),
    Column("link", translatable("Multiscale: link of amount to occurrence"), decimals=3),
    Column("memory", translatable("Multiscale: month-to-month correlation of the slow terms"), decimals=3),
    Column("tail", translatable("Multiscale: tail power of wet-day rain"), decimals=3),
)

CORRELATION_PARAMETERS: Schema = (
    Column("day_corr", translatable("Network: daily correlation at no distance"), decimals=3),
    Column("day_local", translatable("Network: local share of daily correlation"), decimals=3),
    Column("local_km", translatable("Network: range of the local share (km)")),
    Column("day_km", translatable("Network: range of daily correlation (km)")),
    Column("slow_corr", translatable("Network: slow correlation at no distance"), decimals=3),
    Column("slow_km", translatable("Network: range of slow correlation (km)")),
)

MATRICES = Column("matrices", translatable("Transition matrices (JSON)"), Kind.TEXT)

# Columns that a parameter layer may lack or leave NULL.
PARAMETER_FAMILIES = (
    Family(STORM_PARAMETERS, smooth=False),
    *(Family((column,), smooth=True) for column in MULTISCALE_PARAMETERS),
    Family(CORRELATION_PARAMETERS, smooth=False),
    Family((MATRICES,), smooth=False),
)
OPTIONAL_PARAMETERS: Schema = (*(column for family in PARAMETER_FAMILIES for column in family.columns), STORM_DISTANCE)

PARAMETERS: Schema = (
    STATION,
    NAME,
    ALTITUDE,
    Column("years", translatable("Years of record"), Kind.INTEGER),
    Column("format", translatable("Format version"), Kind.INTEGER),
    ANNUAL_RAIN,
    Column("wet_mm", translatable("Least rain of a wet day (mm)"), decimals=2),
    *CLASSIC_PARAMETERS,
    *OPTIONAL_PARAMETERS,
)

ANNUAL_ERROR = Column("annual_se", translatable("Standard error of mean annual rain (mm)"), decimals=0)

SITE_PARAMETERS: Schema = (
    *PARAMETERS[:6],
    ANNUAL_ERROR,
    Column("nearest_km", translatable("Distance to the nearest gauge (km)")),
    Column("outside", translatable("Outside the gauge network"), Kind.INTEGER),
    *PARAMETERS[6:],
)

R_FACTOR = Column("r_factor", translatable("R factor (MJ·mm/ha/h/year)"), decimals=0)
STORM_BANDS: Schema = (R_FACTOR, Column("r1h_t10", translatable("10-year rain in one hour (mm)")))

# The order is public: it numbers the STATISTICS of `mapstatistics`.
MAP_BANDS: Schema = (*SERIES_STATISTICS[:2], ANNUAL_ERROR, *SERIES_STATISTICS[2:], *STORM_BANDS)

CONTOURS: Schema = (
    Column("statistic", translatable("Statistic"), Kind.TEXT),
    Column("value", translatable("Value")),
    Column("unit", translatable("Unit"), Kind.TEXT),
)

VALIDATION: Schema = (
    STATION,
    Column("statistic", translatable("Statistic"), Kind.TEXT),
    MONTH,
    Column("observed", translatable("Observed"), decimals=2),
    Column("simulated", translatable("Generated"), decimals=2),
    Column("delta_pc", translatable("Difference δ (%)")),
    Column("low", translatable("95% band, from"), decimals=2),
    Column("high", translatable("95% band, to"), decimals=2),
)

HYETOGRAPH: Schema = (
    STATION,
    Column("minute", translatable("Start of the step (min)")),
    Column("rain_mm", translatable("Rain in the step (mm)"), decimals=2),
    Column("mmh", translatable("Mean intensity in the step (mm/h)"), decimals=2),
    Column("inst_mmh", translatable("Intensity at the start of the step (mm/h)"), decimals=2),
    Column("total_mm", translatable("Rain by the end of the step (mm)"), decimals=2),
)

DESIGN_STORM: Schema = HYETOGRAPH[:4]

INTERVALS: Schema = (
    STATION,
    Column("time", translatable("Start (local standard time)"), Kind.TIME),
    Column("minutes", translatable("Length (min)"), Kind.INTEGER),
    Column("rain_mm", translatable("Rain (mm)"), decimals=2),
)

WARNING = Column("warning", translatable("Warning"), Kind.TEXT)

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
    *_twelve("ei30", translatable("EI30, {month} (MJ·mm/ha/h)"), 0),
)

EVAPORATION = Column("evap_mm", translatable("Evaporation (mm)"))
FLOW = Column("flow_m3s", translatable("Flow (m³/s)"), decimals=2)
AREA = Column("area_km2", translatable("Basin area (km²)"))
RECORDS: Schema = (STATION, DATE, RAIN, EVAPORATION, FLOW, Column("flag", translatable("Flag"), Kind.TEXT))


def daily_schema(names: Collection[str]) -> Schema:
    """A table made from a series, with these of its quantities."""
    return (*SERIES[:5], *(column for column in (*SERIES[5:], EVAPORATION, FLOW, AREA) if column.name in names))


WEIGHTS: Schema = (
    Column("basin", translatable("Basin"), Kind.TEXT),
    STATION,
    Column("weight", translatable("Weight"), decimals=3),
)

RUNOFF: Schema = (
    STATION,
    AREA,
    Column("k", translatable("K: evaporation factor"), decimals=3),
    Column("imp", translatable("IMP: impervious area (%)"), decimals=2),
    Column("wum", translatable("WUM: upper tension water (mm)")),
    Column("wlm", translatable("WLM: lower tension water (mm)")),
    Column("wdm", translatable("WDM: deep tension water (mm)")),
    Column("sm", translatable("SM: free water (mm)")),
    Column("b", translatable("B: exponent of tension water"), decimals=3),
    Column("ex", translatable("EX: exponent of free water"), decimals=3),
    Column("c", translatable("C: deep evaporation"), decimals=3),
    Column("kss", translatable("KSS: daily share to interflow"), decimals=3),
    Column("kg", translatable("KG: daily share to groundwater"), decimals=3),
    Column("ci", translatable("CI: recession of interflow"), decimals=3),
    Column("cg", translatable("CG: recession of groundwater"), decimals=4),
    Column("tc_days", translatable("Clark: time of concentration (days)"), decimals=2),
    Column("r_days", translatable("Clark: storage (days)"), decimals=2),
    Column("reach_km", translatable("Reach below the basin: length (km)")),
    Column("wave_ms", translatable("Reach: wave speed (m/s)"), decimals=2),
    Column("diff_m2s", translatable("Reach: diffusivity (m²/s)")),
    Column("nse", "NSE", decimals=3),
    Column("kge", "KGE", decimals=3),
    Column("nse_held", translatable("NSE, held-back years"), decimals=3),
    Column("kge_held", translatable("KGE, held-back years"), decimals=3),
)

_FLOOD = (
    Column("peak_m3s", translatable("Peak (m³/s)")),
    Column("volume_mm", translatable("Volume (mm)")),
    Column("rain_mm", translatable("Causing rain (mm)")),
)

FLOODS: Schema = (
    STATION,
    IDF[2],
    *_FLOOD,
    Column("k", "K", decimals=2),
    Column("peak_low", translatable("Peak, lower 95% limit")),
    Column("peak_high", translatable("Peak, upper 95% limit")),
    Column("vol_low", translatable("Volume, lower 95% limit")),
    Column("vol_high", translatable("Volume, upper 95% limit")),
    Column("rain_low", translatable("Rain, lower 95% limit")),
    Column("rain_high", translatable("Rain, upper 95% limit")),
)

EVENTS: Schema = (STATION, YEAR, DATE, *_FLOOD, Column("api_mm", translatable("Antecedent index (mm)")))
