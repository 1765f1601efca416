"""Lists of numbers that users type in a dialog or a short table."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

import numpy as np

from .arrays import FloatArray
from .calendar import MONTH_DAYS
from .errors import ClimabrError
from .i18n import tr
from .parameters import number_in
from .records.numbers import cell_number


def parse_list(text: str, what: str, least: float, most: float) -> FloatArray:
    """Numbers typed as "15,30,60", in rising order."""
    try:
        values = np.unique([float(part) for part in re.split(r"[,;\s]+", text.strip(",; "))])
    except ValueError:
        values = np.array([np.nan])
    if not ((least <= values) & (values <= most)).all():
        raise ClimabrError(
            tr(
                '{what}: "{text}" must be numbers from {least:g} to {most:g}, with commas between.',
                what=what,
                text=text,
                least=least,
                most=most,
            )
        )
    return values


def parse_monthly_totals(text: str) -> FloatArray:
    """Twelve totals of evaporation in mm, as mm a day. With semicolons or spaces between them, they may have decimal
    commas.
    """
    parts = text.replace(";", " ").split()
    try:
        totals = np.array([cell_number(part.strip(",")) for part in (parts if len(parts) == 12 else text.split(","))])
    except ValueError:
        totals = np.zeros(0)
    if len(totals) != 12 or not ((totals >= 0) & (totals <= 600)).all() or totals.sum() < 200:
        raise ClimabrError(
            tr("Monthly evaporation needs 12 totals in mm a month, from January on, with semicolons between.")
        )
    return totals / MONTH_DAYS


def monthly_table(rows: Sequence[Mapping[str, object]]) -> FloatArray:
    """The same from 12 rows of `month` and `evap_mm`. Values under 20 are already a day's."""
    by_month = {number_in(row, "month"): number_in(row, "evap_mm") for row in rows}
    values = np.array([by_month.get(month, np.nan) if len(rows) == 12 else np.nan for month in range(1, 13)])
    return parse_monthly_totals(";".join(map(str, values * MONTH_DAYS if values.max() < 20 else values)))
