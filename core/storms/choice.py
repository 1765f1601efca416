"""Which storm parameters a station gets."""

from __future__ import annotations

from collections.abc import Sequence

from ..feedback import Feedback
from ..i18n import listed, tr
from ..parameters import Parameters
from ..reference import thesis_stations
from ..settings import STORMS_FROM_LAYER, STORMS_GENERAL
from .thesis import SCALARS, ThesisStorms


def choose_storms(parameters: Parameters, choice: int) -> ThesisStorms:
    if choice == STORMS_FROM_LAYER:
        return ThesisStorms.from_columns(parameters.optional)
    if choice == STORMS_GENERAL:
        return ThesisStorms()
    station = thesis_stations()[choice - STORMS_GENERAL - 1]
    return ThesisStorms.from_columns({name: float(station[name]) for name in SCALARS})


def report_defaults(sites: Sequence[Parameters], choice: int, feedback: Feedback) -> None:
    """Says which storm values the layer lacks."""
    if choice != STORMS_FROM_LAYER:
        return
    lacking: dict[str, list[str]] = {}
    for site in sites:
        absent = [name for name in SCALARS if name not in site.optional]
        absent += [] if "tp_01" in site.optional else ["tp_01…tp_12"]
        if absent:
            lacking.setdefault(", ".join(absent), []).append(site.station.id)
    for columns, stations in lacking.items():
        feedback.info(
            tr(
                "The default storm values, the general ones of 2003, stand in for {columns} at {stations}.",
                columns=columns,
                stations=listed(stations, 3),
            )
        )
