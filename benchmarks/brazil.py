"""The command line's rates on a local Dask cluster, and from them a run of 20,000 gauges × 10,000 years."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gauges import network

from climabr.core.api.frames.building import parameters_frame

YEARS, WORKERS, BRAZIL = 5000, 2, 20_000 * 10_000

with tempfile.TemporaryDirectory() as folder:
    gauges = parameters_frame(parameters for _, parameters in network("Rio"))
    gauges.to_file(f"{folder}/gauges.gpkg")
    print("| | Station-years a second, for each worker | Brazil, in worker-hours | Brazil, on disk |\n|" + " --- |" * 4)
    for title, options in (("Statistics alone", ["--no-series"]), ("With the series", [])):
        output, start = Path(folder, title), time.perf_counter()
        command = f"-m climabr generate {folder}/gauges.gpkg --years {YEARS} --workers {WORKERS} --output".split()
        subprocess.run([sys.executable, *command, output, *options], check=True, capture_output=True)
        rate = len(gauges) * YEARS / (time.perf_counter() - start) / WORKERS
        series, statistics = (
            sum(f.stat().st_size for f in output.glob(f"{name}/*")) for name in ("series", "statistics")
        )
        size_gb = (series * 10_000 / YEARS + statistics) * 20_000 / len(gauges) / 1e9
        print(f"| {title} | {rate:,.0f} | {BRAZIL / rate / 3600:.1f} | {size_gb:,.1f} GB |")
