"""Published figures for the 11 recording gauges of Oliveira (2003), in Rio de Janeiro state.

`stations.csv` has their storm parameters from Zanetti (2003), Quadro 4 and Figura 11. Capela Mayrink is where
ANA's inventory has it: both theses give it the coordinates of Ilha dos Pombos. `monthly.csv` has the observed
monthly means of Oliveira (2003).
"""

from __future__ import annotations

import csv
from functools import cache
from pathlib import Path


@cache
def _table(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def thesis_stations() -> list[dict[str, str]]:
    return _table("stations.csv")


def thesis_months(station: str) -> list[dict[str, str]]:
    return [row for row in _table("monthly.csv") if row["station"] == station]
