"""The peers and floors that each job is timed beside. Each gives its seconds."""

from __future__ import annotations

import io
import json
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd
from gauges import RIO, recorders

from climabr.core.base.calendar import Calendar
from climabr.core.base.settings import Variant
from climabr.core.pulses.model import NAMES, Pulses
from climabr.core.pulses.observed import monthly_statistics

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tests" / "support"))
from plain_runoff import plain_flow  # noqa: E402

PEER_PYTHON = ROOT / "build" / "peer" / "bin" / "python"
PULSE_MINUTES = [15, 60, 360, 1440]


def best_of(times: int, work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(times))


def table_in(path: str) -> pd.DataFrame:
    with closing(sqlite3.connect(path)) as database:
        return pd.read_sql(f'SELECT * FROM "{Path(path).stem}"', database).drop(columns="fid")


def draw(gauges: int, years: int) -> float:
    rng, days = np.random.default_rng(1), Calendar(2001, years).days
    return best_of(3, lambda: [rng.standard_normal(days).size for _ in range(gauges)])


def executemany(path: str) -> float:
    """Of the rows of this table, from a list that is ready, into a new file without an index."""
    with closing(sqlite3.connect(path)) as database:
        rows = [row[1:] for row in database.execute(f'SELECT * FROM "{Path(path).stem}"')]

    def insert() -> None:
        with tempfile.TemporaryDirectory() as folder, closing(sqlite3.connect(f"{folder}/floor.db")) as database:
            database.execute(f"CREATE TABLE days ({', '.join(f'c{n}' for n in range(len(rows[0])))})")
            database.executemany(f"INSERT INTO days VALUES ({', '.join('?' * len(rows[0]))})", rows)
            database.commit()

    return best_of(3, insert)


def read_csv() -> float:
    def read(path: Path) -> pd.DataFrame:
        text = path.read_text("latin-1")
        return pd.read_csv(io.StringIO(text[text.index("EstacaoCodigo") :]), sep=";", decimal=",", index_col=False)

    return best_of(3, lambda: list(map(read, (RIO / "records").iterdir())))


def pyblrp(ours: str) -> float:
    """Run once, since it is slow. It also prints both fits' errors, in the statistics that both aim at."""
    intervals = recorders()[-1].intervals
    edges = np.arange(intervals.year_edges[0], intervals.year_edges[-1] + 1, PULSE_MINUTES[0])
    with tempfile.TemporaryDirectory() as folder:
        steps = f"{folder}/steps.npz"
        np.savez(
            steps, time=edges[:-1].astype("datetime64[m]"), rain_mm=intervals.totals_mm(edges), minutes=PULSE_MINUTES
        )
        peer = json.loads(subprocess.check_output([PEER_PYTHON, ROOT / "benchmarks" / "pulse_peer.py", steps]))
    observed = monthly_statistics([intervals], PULSE_MINUTES)
    # The peer may stop on φ = 1, where our third moment is 0/0.
    theirs = np.array(peer["months"]) * np.where(np.array(NAMES) == "phi", 0.999, 1)
    for title, months in (("pyblrp", theirs), ("fitpulses", table_in(ours)[list(NAMES)].to_numpy())):
        found = Pulses(*months.T[..., None], Variant.TIED).statistics(np.array(PULSE_MINUTES) / 60)
        errors = {name: 100 * np.abs(found[name] / observed[name] - 1) for name in ("mean", "variance", "lag1", "skew")}
        medians = ", ".join(f"{name} {np.median(error):.1f}%" for name, error in errors.items())
        print(f"{title}, median error: {medians}; mean of all {np.mean([*errors.values()]):.1f}%", file=sys.stderr)
    return float(peer["seconds"])


def plain_loop(runoff: str, records: str, days: float) -> float:
    """The whole model over so many days. It is timed on 100 runs of the record, and scaled."""
    p, record = table_in(runoff).iloc[0].to_dict(), pd.read_csv(records)
    rain_mm, pan_mm = record.rain_mm.tolist(), record.evap_mm.tolist()
    return best_of(3, lambda: [list(plain_flow(p, rain_mm, pan_mm)) for _ in range(100)]) * days / (100 * len(record))
