"""From a list of files to a record for each station."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from ..errors import ClimabrError
from ..feedback import Feedback, usable
from ..i18n import tr
from ..stations import Station
from .detect import read_source
from .readings import Readings, merge
from .record import DailyRecord, Flag
from .sources import Source, list_files, open_sources


def read_records(
    paths: Iterable[str | Path], max_mm: float, feedback: Feedback
) -> Iterator[tuple[Station, DailyRecord]]:
    """Each station's merged record, in order of id. The log sums up what was read and what was not."""
    parts = _read_files(paths, feedback)

    def build(station: str) -> tuple[Station, DailyRecord]:
        readings = parts.pop(station)
        return readings[0].station, _checked_record(readings, max_mm, feedback)

    stations = days = 0
    flagged = dict.fromkeys(Flag, 0)
    for station, record in usable(feedback.steps(sorted(parts), 0.5), build, feedback):
        stations += 1
        days += int((~np.isnan(record.rain_mm)).sum())
        flagged = {flag: count + record.count(flag) for flag, count in flagged.items()}
        yield station, record
    feedback.info(
        tr(
            "Stations: {stations}. Days with a value: {days}. Kept and flagged: {estimated} estimated, "
            "{doubtful} doubtful, {accumulated} accumulated, {implausible} implausible.",
            stations=stations,
            days=days,
            **{flag.name.lower(): count for flag, count in flagged.items()},
        )
    )


def _read_files(paths: Iterable[str | Path], feedback: Feedback) -> dict[str, list[Readings]]:
    seen = read = 0

    def sources() -> Iterator[Source]:
        nonlocal seen
        for file in feedback.steps(list_files(paths), end=0.5):
            for source in open_sources(file):
                feedback.check()
                seen += 1
                yield source

    parts: dict[str, list[Readings]] = {}
    for found in usable(sources(), lambda source: read_source(source, feedback), feedback, lambda s: s.name):
        read += 1
        for readings in found:
            parts.setdefault(readings.station.id, []).append(readings)
    feedback.info(tr("Files read: {read}. Files skipped: {skipped}.", read=read, skipped=seen - read))
    return parts


def _checked_record(readings: list[Readings], max_mm: float, feedback: Feedback) -> DailyRecord:
    record, disputed = merge(readings)
    if len(disputed):
        feedback.warn(
            tr(
                "{station}: {count} days are repeated with different values and were left missing, "
                "the first on {date}. Keep one value for each.",
                station=record.station,
                count=len(disputed),
                date=disputed[0],
            )
        )
    if np.isnan(record.rain_mm).all():
        raise ClimabrError(tr("it has no rain value."))
    record.flag_implausible(max_mm)
    if count := record.count(Flag.IMPLAUSIBLE):
        first = int(np.argmax((record.flags == Flag.IMPLAUSIBLE) & ~np.isnan(record.rain_mm)))
        feedback.warn(
            tr(
                "{station}: {count} values are negative or above {most:g} mm and were flagged implausible, "
                "such as {value:g} mm on {date}.",
                station=record.station,
                count=count,
                most=max_mm,
                value=record.rain_mm[first],
                date=record.calendar.first_date + first,
            )
        )
    return record
