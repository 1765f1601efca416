"""Round classes for a map's legend."""

from __future__ import annotations

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..base.arrays import FloatArray

_MOST_CLASSES = 10


def class_edges(low: float, high: float, least_step: float = 0.0) -> FloatArray:
    """Evenly spaced round values, from one at or under `low` to one at or over `high`."""
    middle, half = (low + high) / 2, max(high - low, 1e-6 * max(abs(high), 1)) / 2
    edges = MaxNLocator(_MOST_CLASSES, steps=[1, 2, 2.5, 5, 10]).tick_values(middle - half, middle + half)
    if edges[1] - edges[0] < least_step:
        first = np.floor(round(low / least_step, 3))
        edges = least_step * np.arange(first, max(np.ceil(round(high / least_step, 3)), first + 1) + 1)
    return edges.round(9) + 0.0
