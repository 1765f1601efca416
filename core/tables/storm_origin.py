"""Whose storms a row of parameters has: a recorder's, the user's values of 2003, or its region's."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .columns.parameters import STORM_PARAMETERS, THESIS_STORM_PARAMETERS

REGIONAL = "atlas"  # in `storm_from`
_FITTED = [column.name for column in STORM_PARAMETERS if column.name.startswith(("dur_", "ip_"))]


def has_recorder(columns: Mapping[str, Any]) -> bool:
    """Whether its dur_ and ip_ columns are its own, and not the region's."""
    own = any(columns.get(name) is not None for name in _FITTED if name != "ip_sd")
    return own and columns.get("storm_from") != REGIONAL


def has_own_storms(columns: Mapping[str, Any]) -> bool:
    return has_recorder(columns) or any(column.name in columns for column in THESIS_STORM_PARAMETERS)
