"""The 2003 model: a Markov chain of wet days, and an independent Pearson III depth on each.

Oliveira (2003); Zanetti (2003), section 3.4.1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..base.arrays import FloatArray
from ..base.calendar import Calendar
from ..base.markov import wet_days
from ..base.randomness import Streams
from ..base.settings import RunSettings
from ..tables.parameters import MonthlyStatistics, Parameters
from .pearson import pearson_depths
from .sample import Sample


def fit(sample: Sample, monthly: MonthlyStatistics) -> dict[str, float]:
    """This model needs no column beyond the 60 classic ones."""
    return {}


def generate(
    parameters: Parameters, blocks: Sequence[Calendar], streams: Streams, settings: RunSettings
) -> Iterator[FloatArray]:
    """Daily rain in mm, a block at a time. The day before the first is dry."""
    monthly = parameters.monthly
    depths = pearson_depths(monthly, parameters.wet_threshold_mm)
    occurrence, depth = streams.rng("occurrence"), streams.rng("depth")
    wet_before = False
    for block in blocks:
        wet = wet_days(occurrence.random(block.days), block.by_day(monthly.pww), block.by_day(monthly.pwd), wet_before)
        wet_before = bool(wet[-1])
        days = np.flatnonzero(wet)
        rain_mm = np.zeros(block.days)
        rain_mm[days] = depths.at(block.month_index[days], depth.standard_normal(block.days)[days])
        yield rain_mm
