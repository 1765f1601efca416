"""The runs of the stored layers whose days are kept in `tests/stored`."""

import numpy as np
import pandas as pd

import climabr

DRIER = pd.DataFrame({"month": range(1, 13), "total": 0.8, "wet_days": 0.9, "sd": 0.95})
RUNS = {
    "climabr-2003": {"model": 0},
    "matrix": {"model": 1},
    "matrix-plain": {"model": 1, "correction": 0},
    "matrix-boughton-pareto": {"model": 1, "correction": 1, "tail": 1},
    "matrix-scenario": {"model": 1, "change": DRIER},
    "multiscale": {"model": 2},
    "multiscale-correlated": {"model": 2, "sites": 1},
    "multiscale-same-numbers": {"model": 2, "sites": 2},
    "multiscale-scenario": {"model": 2, "change": DRIER},
}
SETTINGS = {"years": 101, "seed": 7}
KEPT_YEARS = (2001, 2100, 2101)  # the last two lie either side of the end of a block


def kept_rain(series):
    """The first two stations' rain in the kept years."""
    rows = series["year"].isin(KEPT_YEARS) & series["station"].isin(sorted(set(series["station"]))[:2])
    return series.loc[rows, "rain_mm"].to_numpy(np.float32)


def rain_of(layer, run):
    return kept_rain(climabr.generate(layer, **SETTINGS, **RUNS[run]).series)
