"""Runoff on three basins, evaporation at Belo Horizonte, and 10,000 years of floods at Camargos."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from gauges import DATA, as_record, fitted

from climabr.core.base.calendar import Calendar
from climabr.core.base.feedback import Silent
from climabr.core.base.settings import ImportSettings, RunSettings
from climabr.core.daily.evaporation import Evaporation
from climabr.core.generation import SiteRun
from climabr.core.readers.importing import read_records
from climabr.core.tables.daily_values import DailyValues

sys.path.append(str(Path(__file__).parents[1] / "tools"))
from headless import headless_qgis

AREAS_KM2 = {"camargos": 6279, "retiro-baixo": 11_160, "rosal": 1748}
TEMPORARY = "TEMPORARY_OUTPUT"


def evaporation() -> None:
    (gauge,) = read_records((DATA / "inmet-daily").glob("dados_83587*"), ImportSettings(), Silent())
    record, settings = gauge.record, RunSettings(years=500)
    rain = as_record(SiteRun(fitted(gauge.station, record), settings), settings)
    model = Evaporation.fit(DailyValues("", record.calendar, {"rain_mm": record.rain_mm, **record.others}, slice(None)))
    made = model.generate(DailyValues("", rain.calendar, {"rain_mm": rain.rain_mm}, slice(None)), 1)

    def row(title: str, calendar: Calendar, evap_mm: np.ndarray) -> None:
        days = pd.DataFrame({**calendar.date_columns(), "date": 0, "mm": evap_mm})
        months = days.groupby(["year", "month"]).mm.agg(["mean", "count", "size"])
        totals = (months["mean"] * months["size"]).where(months["count"] >= 0.8 * months["size"]).unstack()
        annual = totals.dropna().sum(axis=1)
        cells = (
            days.mm.mean(),
            days.groupby("month").mm.std().mean(),
            totals.mean().mean(),
            totals.std().mean(),
            annual.mean(),
            annual.std(),
        )
        print(f"| {title} | {' | '.join(f'{cell:.2f}' for cell in cells)} |")

    print("| mm | Daily mean | deviation | Monthly mean | deviation | Annual mean | deviation |\n|" + " --- |" * 7)
    row("Observed", record.calendar, record.others["evap_mm"])
    row("Generated", rain.calendar, made)


def floods(processing: Any, folder: str) -> None:
    def run(algorithm: str, **values: object) -> dict[str, Any]:
        return processing.run(f"climabr:{algorithm}", {"OUTPUT": TEMPORARY, **values})

    print("\n| Basin | Gontijo's bounds | Wide bounds | Seconds |\n|" + " --- |" * 4)
    calibrated = {}
    for basin, area_km2 in AREAS_KM2.items():
        cells = []
        for bounds in (1, 0):
            start, records = time.perf_counter(), str(DATA / "catchments" / f"{basin}.csv")
            calibrated[basin] = run(
                "calibraterunoff",
                RECORDS=records,
                AREA_KM2=area_km2,
                HOLD_BACK=100 / 3,
                EVALUATIONS=2000,
                BOUNDS=bounds,
            )["OUTPUT"]
            row = next(calibrated[basin].getFeatures())
            cells.append(f"{row['nse']:.2f}, {row['nse_held']:.2f}")
        print(f"| {basin} | {' | '.join(cells)} | {time.perf_counter() - start:.0f} |")

    records, runoff = str(DATA / "catchments" / "camargos.csv"), calibrated["camargos"]
    parameters, start = run("fit", STATIONS=runoff, RECORDS=records)["OUTPUT"], time.perf_counter()
    series = run("generate", INPUT=parameters, YEARS=10_000, SERIES=TEMPORARY)["SERIES"]
    series = run("generateevaporation", RECORDS=records, SERIES=series)["OUTPUT"]
    flow = run("simulaterunoff", PARAMETERS=runoff, SERIES=series)["OUTPUT"]
    peaks = run("floodfrequency", INPUT=flow, OBSERVED=records, REPORT=f"{folder}/floods.html")["OUTPUT"]
    observed = pd.read_csv(records, parse_dates=["date"])
    median = observed.groupby((observed.date + pd.DateOffset(months=3)).dt.year).flow_m3s.max().iloc[1:-1].median()
    print(
        f"\nCamargos, 10,000 years: {time.perf_counter() - start:.0f} s. The 2-year flood is "
        f"{next(peaks.getFeatures())['peak_m3s']:.0f} m³/s, and the observed median peak {median:.0f}."
    )


evaporation()
with headless_qgis() as module, tempfile.TemporaryDirectory() as scratch:
    floods(module, sys.argv[1] if sys.argv[1:] else scratch)
