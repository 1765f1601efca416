"""Each job beside its peer or floor, and at ten times its size.

    python benchmarks/speed.py [ID...] [--inputs FOLDER] [--quick]

A job runs in a process of its own, so that the peak memory is its alone. Times are the best of three, or of two at
ten times the size.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import speed_floors as floors
from speed_inputs import CAMARGOS, Inputs

from climabr.core.runoff.calibration import CalibrationSettings

TOOLS = Path(__file__).parents[1] / "tools"
sys.path.append(str(TOOLS))
from headless import headless_qgis  # noqa: E402


@dataclass(frozen=True)
class Case:
    title: str
    beside: str
    target: float | None
    algorithm: str
    values: Callable[[int], dict[str, object]]  # by how many times the usual size
    floor: Callable[[], float] | None


def cases(inputs: Inputs, out: str) -> dict[str, Case]:
    def generating(model: int, target: float) -> Case:
        return Case(
            f"`generate`, model {model}, 71 gauges × 1,000 years",
            "the draw",
            target,
            "generate",
            lambda n: {"INPUT": inputs.gauges(), "MODEL": model, "YEARS": 1000 * n, "OUTPUT": out},
            lambda: floors.draw(71, 1000),
        )

    calibrated_days = len(pd.read_csv(CAMARGOS)) * (1 - CalibrationSettings.hold_back_pc / 100)
    return {
        "model0": generating(0, 8),
        "model2": generating(2, 16),
        "series": Case(
            "`generate`, 71 × 50 years, with the series",
            "`executemany`",
            1.25,
            "generate",
            lambda n: {"INPUT": inputs.gauges(), "YEARS": 50 * n, "OUTPUT": "memory:", "SERIES": out},
            lambda: floors.executemany(out),
        ),
        "import": Case(
            "`importrecords`, 82 files",
            "`read_csv` and `executemany`",
            2,
            "importrecords",
            lambda n: {"INPUT": [inputs.files(n)], "STATIONS": "memory:", "RECORDS": out},
            lambda: floors.read_csv() + floors.executemany(out),
        ),
        "fit": Case(
            "`fit`, 81 gauges",
            "`importrecords`",
            1,
            "fit",
            lambda n: {**inputs.imported(n), "OUTPUT": out},
            lambda: measured("importrecords", {"INPUT": [inputs.files(1)], "STATIONS": "memory:", "RECORDS": out}, 3)[
                0
            ],
        ),
        "interpolate": Case(
            "`interpolate`, 10,000 sites",
            "`executemany`",
            2,
            "interpolate",
            lambda n: {"INPUT": inputs.gauges(), "TARGETS": inputs.sites(10_000 * n), "OUTPUT": out},
            lambda: floors.executemany(out),
        ),
        "many": Case(
            "`interpolate`, 2,000 gauges to 1,000 sites",
            "",
            None,
            "interpolate",
            lambda n: {"INPUT": inputs.inventory(2000 * n), "TARGETS": inputs.sites(1000), "OUTPUT": out},
            None,
        ),
        "town": Case("`atlas`, one town", "", None, "atlas", lambda n: {"TOWN": "Sinop, MT", "OUTPUT": out}, None),
        "study": Case(
            "`study`, one town with a basin",
            "",
            None,
            "study",
            lambda n: {"TOWN": "Belém, PA", "AREA_KM2": 2.5, "CN": 72, "TC_MIN": 40, "FOLDER": f"{out}.study"},
            None,
        ),
        "weather": Case(
            "`generateweather`, 1,000 years with its table",
            "",
            None,
            "generateweather",
            lambda n: {"PARAMETERS": inputs.town(), "SERIES": inputs.town_series(1000 * n), "OUTPUT": out},
            None,
        ),
        "towns": Case(
            "`atlas`, 556 towns", "", None, "atlas", lambda n: {"TARGETS": inputs.towns(10 // n), "OUTPUT": out}, None
        ),
        "pulses": Case(
            "`fitpulses`, one gauge",
            "pyblrp",
            0.2,
            "fitpulses",
            lambda n: {"INTERVALS": inputs.intervals(n), "OUTPUT": out},
            lambda: floors.pyblrp(out),
        ),
        "calibrate": Case(
            "`calibraterunoff`, 2,000 evaluations",
            "a plain loop",
            0.2,
            "calibraterunoff",
            lambda n: {"RECORDS": CAMARGOS, "AREA_KM2": 6279, "EVALUATIONS": 2000 * n, "OUTPUT": out},
            lambda: floors.plain_loop(inputs.runoff(), CAMARGOS, 2000 * calibrated_days),
        ),
        "simulate": Case(
            "`simulaterunoff`, 10,000 years",
            "`executemany`",
            1.6,
            "simulaterunoff",
            lambda n: {"PARAMETERS": inputs.runoff(), "SERIES": inputs.forcing(10_000 * n), "OUTPUT": out},
            lambda: floors.executemany(out),
        ),
        "showers": Case(
            "`disaggregate`, 1,000 years of showers in 5-minute steps",
            "`METHOD` 0",
            3,
            "disaggregate",
            lambda n: {"SERIES": inputs.rain(1000), "STEP": 5, "METHOD": 1, "OUTPUT": out},
            lambda: measured("disaggregate", {"SERIES": inputs.rain(1000), "STEP": 5, "OUTPUT": out}, 3)[0],
        ),
        "idf": Case(
            "`idf`, 100 years of 5-minute steps",
            "",
            None,
            "idf",
            lambda n: {"INPUT": inputs.steps(100 * n), "DURATIONS": "5,15,60,360,1440", "OUTPUT": out},
            None,
        ),
        "map": Case(
            "`mapstatistics`, 10 km cells",
            "",
            None,
            "mapstatistics",
            lambda n: {"INPUT": inputs.gauges(), "CELL_KM": 10 / n**0.5, "OUTPUT": out.replace(".gpkg", ".tif")},
            None,
        ),
    }


def measured(algorithm: str, values: dict[str, object], times: int) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    command = [sys.executable, str(TOOLS / "time_job.py"), algorithm, json.dumps(values), str(times)]
    seconds, peak_mb = map(float, subprocess.check_output(command, stderr=subprocess.DEVNULL).split()[-2:])
    return seconds, peak_mb


def row(case: Case, quick: bool) -> list[str]:
    seconds, peak_mb = measured(case.algorithm, case.values(1), 3)
    cells = [case.title, f"{seconds:.1f} s, {peak_mb:.0f} MB", "", ""]
    if case.floor and case.target:
        floor = case.floor()
        verdict = "" if seconds / floor <= case.target else ", **missed**"
        cells[2:] = f"{case.beside}, {floor:.2g} s", f"{seconds / floor:.3g} ({case.target:g}{verdict})"
    if not quick and case.values(10) != case.values(1):
        longer, more_mb = measured(case.algorithm, case.values(10), 2)
        verdict = "" if longer / seconds <= 12 and more_mb - peak_mb < 300 else ", **missed**"
        cells.append(f"{longer / seconds:.1f} times, {more_mb - peak_mb:+.0f} MB{verdict}")
    return cells


parser = argparse.ArgumentParser()
parser.add_argument("ids", nargs="*")
parser.add_argument("--inputs", help="a folder that keeps the inputs for the next run")
parser.add_argument("--quick", action="store_true", help="leave out ten times the size")
arguments = parser.parse_args()
print("| Job | Time, peak memory | Beside | Ratio (target) | At ten times the size |\n|" + " --- |" * 5)
with headless_qgis() as processing, tempfile.TemporaryDirectory() as scratch:
    for name, case in cases(Inputs(Path(arguments.inputs or scratch), processing), f"{scratch}/out.gpkg").items():
        if name in arguments.ids or not arguments.ids:
            print(f"| {' | '.join(row(case, arguments.quick))} |", flush=True)
