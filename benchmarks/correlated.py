"""Gauges generated together, against their records; and a scenario with 80% of the rain."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd
from gauges import as_record, network
from scipy.spatial.distance import cdist

from climabr.core.base.feedback import Silent
from climabr.core.base.settings import FitSettings, Model, RunSettings, Sites
from climabr.core.daily.sample import choose_sample
from climabr.core.daily.scenario import changed
from climabr.core.generation import SiteRun, site_runs
from climabr.core.spatial.correlation import NetworkSample
from climabr.core.tables.geometry import lon_lat, positions_km
from climabr.core.tables.record import DailyRecord

BANDS_KM = ((0, 20), (20, 50), (50, 100), (100, 400))
SETTINGS = RunSettings(years=200, start_year=2001, sites=Sites.CORRELATED)


def table(records: list[DailyRecord]) -> pd.DataFrame:
    """Days × gauges, of complete years."""
    columns = [pd.Series(choose_sample(record, FitSettings()).rain_mm, record.calendar.dates) for record in records]
    return pd.concat(columns, axis=1)


def area_maximum(days: pd.DataFrame) -> float:
    """The mean annual maximum of the area's mean rain, over the years in which most gauges report."""
    mean = days[days.notna().mean(axis=1) >= 0.6].mean(axis=1)
    return mean.groupby(mean.index.year).max().mean()


for region in ("Rio", "Ceará"):
    records, gauges = zip(*network(region))
    sample = NetworkSample(len(gauges))
    for record, gauge in zip(records, gauges):
        sample.add(gauge, choose_sample(record, FitSettings()))
    correlation = sample.fit(Silent())
    with site_runs([replace(g, optional={**g.optional, **correlation}) for g in gauges], SETTINGS, Silent()) as runs:
        sides = [table(list(records)), table([as_record(run, SETTINGS) for run in runs])]
    positions = positions_km(*lon_lat([gauge.station for gauge in gauges]))
    distance_km = cdist(positions, positions) + np.diag(np.full(len(gauges), np.inf))
    daily = [days.corr(min_periods=730).to_numpy() for days in sides]
    annual = [days.groupby(days.index.year).sum(min_count=365).corr(min_periods=10).to_numpy() for days in sides]

    print(f"\n{region}: {', '.join(f'{name} {value:.3g}' for name, value in correlation.items())}\n")
    print("| km | Pairs | Daily, observed | generated | Annual, observed | generated |\n|" + " --- |" * 6)
    for low, high in BANDS_KM:
        pairs = (low <= distance_km) & (distance_km < high)
        if pairs.any():
            means = " | ".join(f"{np.nanmean(matrix[pairs]):.2f}" for matrix in (*daily, *annual))
            print(f"| {low}-{high} | {pairs.sum() // 2} | {means} |")
    print("\nWettest day of the area's mean: observed {:.1f} mm, generated {:.1f} mm".format(*map(area_maximum, sides)))

    for model in Model:
        settings = RunSettings(model)
        drier = [changed(gauge, np.full(12, 0.8), np.ones(12), np.full(12, np.nan)) for gauge in gauges]
        totals = np.array(
            [[as_record(SiteRun(g, settings), settings).rain_mm.sum() for g in side] for side in (drier, gauges)]
        )
        ratios = totals[0] / totals[1]
        print(f"A ratio of 0.8 under model {model.value} gives {ratios.min():.4f} to {ratios.max():.4f}")
