"""The random numbers of the weather. Each follows from the seed, the site and its date alone, so that any block can be
made by itself, and sites that share numbers share them date by date.
"""

from __future__ import annotations

import math
from functools import cache

import numpy as np
from scipy import special

from ..base.randomness import Streams
from ..tables.stations import Station

# Of each variable's shocks, the share that neighbours have in common, and the spacing of the nodes that they come from.
_SHARED, _NODE_DEGREES = np.array([0.95, 0.7, 0.55, 0.6, 0.3]), 8.0
_FIRST_STEP = 10**7  # the count of days, or of months, at 1970


@cache
def _normals() -> np.ndarray:
    """Looking 16 random bits up is several times as quick as drawing a normal number."""
    return special.ndtri((np.arange(2**16) + 0.5) / 2**16).astype(np.float32)


class Shocks:
    """`together` adds the weather systems that neighbours share, from the four nodes of a lattice around the site."""

    def __init__(self, seed: int, site: Station, together: bool) -> None:
        self._sources = [(Streams(seed, site.id), "weather", np.sqrt(1 - _SHARED * together))]
        if together:
            (column, east), (row, north) = (divmod(degrees / _NODE_DEGREES, 1) for degrees in (site.lon, site.lat))
            for across, up in np.ndindex(2, 2):
                weight = math.cos((east - across) * math.pi / 2) * math.cos((north - up) * math.pi / 2)
                node = f"weather at {int(column) + across} {int(row) + up}"
                self._sources.append((Streams(seed), node, weight * np.sqrt(_SHARED)))

    def draw(self, term: str, first: int, count: int) -> np.ndarray:
        """Variables × so many steps from the `first`, which is counted from 1970."""
        total, (words, spare) = None, divmod(len(_SHARED) * (first + _FIRST_STEP), 4)
        for streams, name, weights in self._sources:
            source = streams.rng(f"{name} {term}").bit_generator.advance(words)  # type: ignore[attr-defined]
            bits = source.random_raw(len(_SHARED) * count // 4 + 2).view("<u2")[spare : spare + len(_SHARED) * count]
            own = _normals().take(bits.reshape(count, -1).T, mode="clip")
            if len(self._sources) > 1:
                own *= weights.astype(np.float32)[:, None]
            total = own if total is None else np.add(total, own, out=total)
        return total  # type: ignore[return-value]
