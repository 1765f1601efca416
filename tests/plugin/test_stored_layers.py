"""What release 0.1.0 stored gives what it gave."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from running import rows_of, run
from stored_runs import SETTINGS, kept_rain

STORED = Path(__file__).parents[1] / "stored"


@pytest.mark.parametrize("model", range(3))
def test_a_format_1_layer_gives_the_statistics_that_it_gave(model, tmp_path):
    layer = shutil.copy(STORED / "format1.gpkg", tmp_path)
    now = rows_of(run("generate", INPUT=layer, MODEL=model, YEARS=1000, OUTPUT="memory:")["OUTPUT"])
    then = [row for row in json.loads((STORED / "format1.json").read_text()) if row.pop("model") == model]
    assert len(now) == len(then) == 2
    for found, stored in zip(now, then):
        assert found["station"] == stored.pop("station")
        assert {name: found[name] for name in stored} == pytest.approx(stored, abs=0.051)  # stored to one decimal


@pytest.mark.parametrize(("model", "name"), [(0, "climabr-2003"), (1, "matrix"), (2, "multiscale")])
def test_a_format_1_layer_gives_the_days_that_it_gave(model, name, tmp_path):
    layer, series = shutil.copy(STORED / "format1-interpolated.gpkg", tmp_path), tmp_path / "series.csv"
    settings = {"YEARS": SETTINGS["years"], "SEED": SETTINGS["seed"], "MODEL": model}
    run("generate", INPUT=layer, OUTPUT="memory:", SERIES=series, **settings)
    with np.load(STORED / "format1-days.npz") as days:
        np.testing.assert_allclose(kept_rain(pd.read_csv(series)), days[f"interpolated/{name}"], rtol=1e-4)
