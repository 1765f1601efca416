"""The example: the 11 gauges of Oliveira (2003), in Rio de Janeiro state."""

from __future__ import annotations

from pathlib import Path

import geopandas

from ..base.feedback import Feedback
from ..base.settings import (
    RunSettings,
    version,
)
from ..charts.report import staged_report
from ..jobs import generate as generate_job
from ..jobs.ports import Document
from ..storage.staging import writing
from ..tables.reference import example as published
from .call import Call, File
from .frames.building import parameters_frame
from .frames.geopackage import geopackage
from .frames.points import PointFrame


def example_parameters() -> geopandas.GeoDataFrame:
    """A parameter layer of the 11 gauges of Oliveira (2003), in Rio de Janeiro state."""
    return parameters_frame(published.example_parameters())


def example(folder: File = "climabr-example") -> list[Path]:
    """Generates 100 years at the gauges of `example_parameters`, into `folder`, and gives the files.

    They are a GeoPackage with `parameters`, `statistics` and `series`, and a report. Only QGIS makes the project.
    """
    return write_example(Path(folder), Feedback())


def write_example(folder: Path, feedback: Feedback) -> list[Path]:
    tables, page, settings = folder / "example.gpkg", folder / "report.html", RunSettings()
    with Call("example", vars(settings)) as call:
        call.settings(RunSettings)
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)
        report, layer = (
            call.enter_context(staged_report(page)),
            PointFrame(example_parameters(), "parameters", feedback),
        )
        described = f"CLIMABR {version()}. {call.description}"
        file = call.enter_context(geopackage(tables, {"parameters", "statistics", "series"}, described, feedback))
        file.add_points("parameters", layer.frame)
        with file.outputs("statistics", "series") as (output, series):
            document = Document(report, call.description) if report else None
            generate_job.run(settings, layer, None, feedback, output=output, series=series, report=document)
    return [tables, page]
