"""How long the panel takes from choosing a station to drawing it, on the Rio gauges' 3-million-row series."""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from gauges import RIO
from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtTest import QTest

from climabr.climabr_plugin.panel.dock import StationPanel

sys.path.append(str(Path(__file__).parents[1] / "tools"))
from headless import headless_qgis

TEMPORARY = "TEMPORARY_OUTPUT"


def measure(processing: Any) -> None:
    files = {"INPUT": [str(RIO / "records")], "COORDINATES": str(RIO / "stations.csv")}
    imported = processing.run("climabr:importrecords", {**files, "STATIONS": TEMPORARY, "RECORDS": TEMPORARY})
    parameters = processing.run("climabr:fit", {**imported, "OUTPUT": TEMPORARY})["OUTPUT"]
    series = processing.run("climabr:generate", {"INPUT": parameters, "OUTPUT": TEMPORARY, "SERIES": TEMPORARY})[
        "SERIES"
    ]
    QgsProject.instance().addMapLayers([parameters, QgsVectorLayer(imported["RECORDS"]), QgsVectorLayer(series)])
    canvas = QgsMapCanvas()
    panel = StationPanel(canvas)
    panel.resize(560, 800)
    panel.show()

    def draw() -> None:
        while panel.busy:
            QTest.qWait(1)
        panel.grab()

    draw()
    for tab in range(panel.tabs.count()):
        panel.tabs.setCurrentIndex(tab)
        seconds = []
        for station in range(tab, 80, 8):
            start = time.perf_counter()
            panel.choose(station)
            draw()
            seconds.append(time.perf_counter() - start)
        print(f"Panel, {panel.tabs.tabText(tab)} tab: median {np.median(seconds):.2f} s, slowest {max(seconds):.2f} s")
    panel.shut_down()
    QgsProject.instance().clear()


with headless_qgis() as module:
    measure(module)
