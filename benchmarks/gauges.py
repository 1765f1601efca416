"""The real gauges that the benchmarks use."""

from __future__ import annotations

import os
from pathlib import Path

DATA = Path(os.environ.get("CLIMABR_DATA", Path(__file__).resolve().parents[2] / "shared" / "data"))
RIO = DATA / "ana-rio-de-janeiro"

if not DATA.is_dir():
    print(f"Skipped: no real records at {DATA}. Set CLIMABR_DATA.")
    raise SystemExit
