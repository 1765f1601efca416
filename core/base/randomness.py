"""Random streams. Each follows from the seed, a station and a purpose, and from nothing else."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Streams:
    """The streams of one station, or those that all stations share where `station` is None."""

    seed: int
    station: str | None = None

    def rng(self, purpose: str) -> np.random.Generator:
        """A generator at the start of its stream.

        Draw one kind of number from it, one for every day, wet or dry. Then a day's numbers do not depend on
        the length of the run or its blocks, and sites that share streams share them day by day.
        """
        name = purpose if self.station is None else f"{purpose}\0{self.station}"
        key = np.frombuffer(hashlib.sha256(name.encode()).digest()[:16], dtype="<u4").tolist()
        return np.random.Generator(np.random.PCG64(np.random.SeedSequence(self.seed, spawn_key=key)))
