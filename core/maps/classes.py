"""Round classes for a map's legend."""

from __future__ import annotations

import numpy as np
from matplotlib.ticker import MaxNLocator

from ..base.arrays import FloatArray

_MOST_CLASSES = 10
_LEAST_SPAN = 0.15  # of the values' size: finer classes would claim a precision that no map has


def class_edges(low: float, high: float, least_step: float = 0.0) -> FloatArray:
    """Evenly spaced round values, from one at or under `low` to one at or over `high`."""
    middle = (low + high) / 2
    half = max(high - low, _LEAST_SPAN * abs(middle), 1e-6) / 2
    step = float(
        np.diff(MaxNLocator(_MOST_CLASSES, steps=[1, 2, 2.5, 5, 10]).tick_values(middle - half, middle + half))[0]
    )
    step = float(f"{max(step, least_step):.2g}")
    first = np.floor(round(low / step, 4))
    return (step * np.arange(first, max(np.ceil(round(high / step, 4)), first + 1) + 1)).round(9) + 0.0
