"""Validating a series: its table, its report, and the findings in the log."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from pathlib import Path

from ..charts.validation_report import validation_report
from ..feedback import Feedback
from ..records.table_days import DailyTable
from ..settings import FitSettings
from .evidence import gather_evidence, paired_stations
from .findings import Findings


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
