"""Sites generated together. Their rain waits in a temporary file, so that it can be handed on site by site."""

from __future__ import annotations

import tempfile
import threading
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from ..base.arrays import FloatArray
from ..base.calendar import BLOCK_YEARS, Calendar
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.randomness import Streams
from ..base.settings import RunSettings
from ..daily.multiscale.simulation import Simulation
from ..tables.geometry import lon_lat, positions_km
from ..tables.parameters import Parameters
from .correlation import Correlation

MAX_SITES = 3000
_BLOCK_SITE_YEARS = 8000
_BYTES = np.dtype(float).itemsize


def _coarse(values: FloatArray) -> FloatArray:
    """To 22 binary places. Sums of their products are then exact, so the number of BLAS threads cannot change them."""
    return np.rint(values * 2**22) / 2**22


def _factor(matrix: FloatArray) -> FloatArray:
    matrix = matrix * 0.9999  # sites on one spot would make it singular
    np.fill_diagonal(matrix, 1)
    return _coarse(linalg.cholesky(matrix, lower=True, overwrite_a=True))


class JointRain:
    def __init__(self, sites: Sequence[Parameters], settings: RunSettings, feedback: Feedback) -> None:
        if len(sites) > MAX_SITES:
            raise ClimabrError(
                tr("{count} correlated sites are too many: the limit is {limit}.", count=len(sites), limit=MAX_SITES)
            )
        self._run = Calendar(settings.start_year, settings.years)
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._reading = threading.Lock()
        try:
            self._generate(sites, settings.seed, feedback)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._file.close()

    def _seek(self, site: int, block: Calendar) -> None:
        self._file.seek(
            _BYTES * (site * self._run.days + int(self._run.year_edges[block.first_year - self._run.first_year]))
        )

    def _generate(self, sites: Sequence[Parameters], seed: int, feedback: Feedback) -> None:
        correlation = Correlation.of_sites(sites, feedback)
        positions = positions_km(*lon_lat([site.station for site in sites]))
        distance_km = cdist(positions, positions)
        daily, slow = _factor(correlation.daily(distance_km)), _factor(correlation.slow(distance_km))
        simulations = [Simulation.of(site) for site in feedback.steps(sites, end=0)]
        rng = cache(Streams(seed).rng)

        @cache
        def shocks(variable: str, term: str, count: int) -> FloatArray:
            """Sites × count, drawn when the block's first site asks."""
            normals = _coarse(rng(f"joint {variable} {term}").standard_normal((count, len(sites))))
            return (daily if term == "day" else slow) @ normals.T

        years = int(np.clip(_BLOCK_SITE_YEARS // len(sites), 1, BLOCK_YEARS))
        for done in feedback.steps(range(0, self._run.years, years)):
            block = Calendar(self._run.first_year + done, min(years, self._run.years - done))
            for site, simulation in enumerate(simulations):
                feedback.check()
                self._seek(site, block)
                self._file.write(simulation.rain_mm(block, lambda *key, site=site: shocks(*key)[site]).tobytes())
            shocks.cache_clear()

    def rain_mm(self, site: int, blocks: Sequence[Calendar]) -> Iterator[FloatArray]:
        for block in blocks:
            with self._reading:
                self._seek(site, block)
                content = self._file.read(_BYTES * block.days)
            yield np.frombuffer(content)
