"""Validating a series: its table, its report, and the findings in the log."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from pathlib import Path

from ..base.feedback import Feedback
from ..base.settings import FitSettings
from ..charts.validation_report import validation_report
from ..tables import columns
from ..tables.table_days import DailyTable
from ..validation.evidence import gather_evidence, paired_stations
from ..validation.findings import Findings
from .ports import Document, Output
from .source import Source

Settings = FitSettings


def run(
    settings: Settings,
    records: Source,
    series: Source,
    stations: Source | None,
    feedback: Feedback,
    *,
    output: Output,
    report: Document | None = None,
) -> None:
    """`stations` gives the report their names."""
    table, observed = output(columns.VALIDATION), records.observed_days()
    generated = series.days(["rain_mm"], ["dur_h", "tp", "ip"] if report else [])
    names = {station.id: station.name for station in stations.stations()} if stations else {}
    path, described = (report.path, report.settings) if report else (None, "")
    for row in validation_rows(observed, generated, settings, feedback, path, names, described):
        table.write_row(row)


def validation_rows(
    records: DailyTable,
    series: DailyTable,
    limits: FitSettings,
    feedback: Feedback,
    report: Path | None = None,
    names: Mapping[str, str | None] | None = None,
    settings: str = "",
) -> Iterator[dict[str, object]]:
    """The rows of the validation table. `names` and `settings` are for the report."""
    pairs, notes = paired_stations(records, series, feedback)
    findings = Findings()
    with validation_report(report, findings, notes, names or {}, settings) if report else nullcontext() as pages:
        for evidence in gather_evidence(
            records, series, pairs, limits.wet_threshold_mm, limits.max_mm, feedback, limits.screen
        ):
            findings.add(evidence.station, evidence.comparison)
            yield from evidence.comparison.rows(evidence.station)
            if pages:
                pages.add(evidence)
    for caution in findings.cautions():
        feedback.warn(caution)
    for failure in findings.failures():
        feedback.info(failure)
