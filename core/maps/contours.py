"""Lines of equal value on a map."""

from __future__ import annotations

import struct

import numpy as np
from matplotlib.figure import Figure
from scipy import signal

from ..base.arrays import FloatArray
from ..spatial.grid import Grid
from .classes import class_edges


def contours(grid: Grid, values: FloatArray) -> list[tuple[float, bytes]]:
    """Each line at a round value of the cells that are inside, as well-known binary in the grid's CRS."""
    known = values[~np.isnan(values)]
    if not len(known) or np.ptp(known) < 1e-9:
        return []
    levels = class_edges(known.min(), known.max())[1:-1]
    # The cells' sides and corners take the mean of the cells that meet there, so that lines reach the map's edge.
    centres = np.full(2 * np.array(grid.inside.shape) + 1, np.nan)
    centres[1::2, 1::2] = grid.picture(values)
    sums, counts = (
        signal.convolve2d(part, np.ones((3, 3)), "same") for part in (np.nan_to_num(centres), ~np.isnan(centres))
    )
    left, size, _, top, _, _ = grid.transform
    x, y = left + size / 2 * np.arange(centres.shape[1]), top - size / 2 * np.arange(centres.shape[0])
    field = np.ma.masked_where(counts == 0, sums / np.maximum(counts, 1))
    found = Figure().subplots().contour(x, y, field, levels, corner_mask=False).allsegs
    return [
        (float(level), struct.pack("<BII", 1, 2, len(line)) + line.astype("<f8").tobytes())
        for level, lines in zip(levels, found)
        for line in lines
        if len(line) > 1
    ]
