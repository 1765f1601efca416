"""Runs an algorithm some times, and prints its least seconds and the peak memory in MB. Needs Linux.

python tools/time_job.py ALGORITHM PARAMETERS_AS_JSON TIMES
"""

import json
import re
import sys
import timeit
from pathlib import Path

from headless import headless_qgis

algorithm, values, times = sys.argv[1:]
with headless_qgis() as processing:
    seconds = timeit.repeat(
        lambda: processing.run(f"climabr:{algorithm}", json.loads(values)), "gc.enable()", number=1, repeat=int(times)
    )
    # Not getrusage, whose peak is inherited from the parent.
    (peak_kb,) = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    print(min(seconds), int(peak_kb) / 1000)
