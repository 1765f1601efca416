"""Runs the example without a window, and prints where its project, map and report are."""

import sys
from pathlib import Path

from headless import PrintedFeedback, headless_qgis

with headless_qgis() as processing:
    processing.run("climabr:example", {"FOLDER": str(Path(sys.argv[1]).absolute())}, feedback=PrintedFeedback())
