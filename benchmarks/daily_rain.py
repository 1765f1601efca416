"""How well each model gives back the daily rain of gauges with 30 complete years."""

from __future__ import annotations

import time
from dataclasses import replace

import numpy as np
from gauges import as_record, fitted, network

from climabr.core.base.settings import Correction, FitSettings, Model, RunSettings, Tail
from climabr.core.daily.multiscale.climate import LIMITS
from climabr.core.generation import SiteRun
from climabr.core.tables.parameters import Parameters
from climabr.core.tables.record import DailyRecord
from climabr.core.validation.summary import YEARLY, Summary

LIMITS_PC = (1.5, 1.5, 5, 5, 5, 3, 6, 4, 7)
RUNS = {
    "CLIMABR 2003": RunSettings(Model.CLIMABR_2003, 1000),
    "Matrix, no correction": RunSettings(Model.TRANSITION_MATRIX, 1000, correction=Correction.NONE),
    "Matrix, Boughton": RunSettings(Model.TRANSITION_MATRIX, 1000, correction=Correction.BOUGHTON),
    "Matrix, nested": RunSettings(Model.TRANSITION_MATRIX, 1000),
    "Matrix, nested, Pareto": RunSettings(Model.TRANSITION_MATRIX, 1000, tail=Tail.PARETO),
    "Multiscale": RunSettings(Model.MULTISCALE, 1000),
}


def yearly(record: DailyRecord) -> np.ndarray:
    summary = Summary(record, 0.2)
    statistics = summary.statistics()
    return np.array([*(statistics[name, False][0, 0] for name in YEARLY), summary.years.rx1_mm.max()])


def row(title: str, gauges: list[tuple[DailyRecord, Parameters]], settings: RunSettings) -> None:
    """The median over gauges of the error in per cent, and of the wettest generated day over the record's."""
    ratios = np.array(
        [yearly(as_record(SiteRun(gauge, settings), settings)) / yearly(record) for record, gauge in gauges]
    )
    errors = np.median(100 * np.abs(ratios[:, :-1] - 1), axis=0)
    print(f"| {title} | {' | '.join(f'{error:.1f}' for error in errors)} | {np.median(ratios[:, -1]):.2f} |")


def half(record: DailyRecord, parity: int) -> DailyRecord:
    kept = record.calendar.by_day((record.calendar.year_numbers % 2 == parity)[:, None])
    return replace(record, rain_mm=np.where(kept, record.rain_mm, np.nan))


def heading(title: str) -> None:
    print(f"\n| {title} | {' | '.join(f'`{name}`' for name in YEARLY)} | Wettest day |\n|" + " --- |" * 11)


for region in ("Rio", "Ceará"):
    gauges = network(region)
    heading(f"{region}, {len(gauges)} gauges")
    for title, settings in RUNS.items():
        row(title, gauges, settings)
    print(f"| Multiscale must reach | {' | '.join(map(str, LIMITS_PC))} | 1.05 to 2.5 |")
    classic = [
        (record, replace(g, optional={k: v for k, v in g.optional.items() if k not in LIMITS})) for record, g in gauges
    ]
    row("Multiscale, default weights", classic, RUNS["Multiscale"])

    start = time.perf_counter()
    split = [(half(record, 0), fitted(g.station, half(record, 1), FitSettings(5))) for record, g in gauges]
    seconds = (time.perf_counter() - start) / len(gauges)
    for title in ("CLIMABR 2003", "Matrix, nested", "Multiscale"):
        row(f"Split sample: {title}", split, RUNS[title])
    print(f"\nFitting all models takes {seconds:.2f} s a gauge.")
