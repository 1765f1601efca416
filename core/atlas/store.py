"""The atlas's file: NumPy arrays in a zip, without pickles. Each is read when it is first needed."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import BoolArray, FloatArray
from ..base.errors import ClimabrError
from ..base.i18n import tr
from ..tables.geometry import ground_km, positions_km
from .lattice import EAST, FIELDS, NORTH, SOUTH, WEST

PATH = Path(__file__).with_name("brazil.npz")
LAND_PER_DEGREE = 60


def as_text(value: Any) -> np.ndarray:
    return np.frombuffer(json.dumps(value, separators=(",", ":"), sort_keys=True).encode(), np.uint8)


def file_bytes(arrays: Mapping[str, np.ndarray]) -> bytes:
    """The same arrays give the same bytes: nothing in them tells the time."""
    with zipfile.ZipFile(memory := io.BytesIO(), "w") as archive:
        for name in sorted(arrays):
            np.save(member := io.BytesIO(), arrays[name], allow_pickle=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED, 9)
    return memory.getvalue()


class Atlas:
    def __init__(self, content: bytes) -> None:
        self._content = content
        self._fields: dict[str, np.ndarray] = {}

    def array(self, name: str) -> np.ndarray:
        try:
            with np.load(io.BytesIO(self._content), allow_pickle=False) as arrays:
                return arrays[name]
        except (zipfile.BadZipFile, ValueError, KeyError, EOFError, OSError):
            raise ClimabrError(tr("The atlas is missing or damaged. Install CLIMABR again.")) from None

    def text(self, name: str) -> Any:
        return json.loads(self.array(name).tobytes())

    @cached_property
    def version(self) -> str:
        return str(self.text("about")["version"])

    def at(self, name: str, lon: FloatArray, lat: FloatArray) -> FloatArray:
        """Places × layers of a field. The places must be `inside`."""
        if name not in self._fields:
            self._fields[name] = FIELDS[name].unpacked(self.array(name))
        return FIELDS[name].at(self._fields[name], lon, lat)

    @cached_property
    def _land(self) -> np.ndarray:
        return self.array("land")

    def inside(self, lon: FloatArray, lat: FloatArray) -> BoolArray:
        """In Brazil, on its islands, or within about 10 km of either."""
        framed = (lon > WEST) & (lon < EAST) & (lat > SOUTH) & (lat < NORTH)
        row, column = (np.where(framed, [NORTH - lat, lon - WEST], 0) * LAND_PER_DEGREE).astype(int)
        return framed & (self._land[row, column // 8] & (128 >> column % 8) > 0)

    @cached_property
    def gauges(self) -> FloatArray:
        """The longitude, latitude and years of each gauge that gave monthly rain."""
        return self.array("gauges").astype(float)

    def nearest_km(self, lon: FloatArray, lat: FloatArray, min_years: float = 0) -> FloatArray:
        """To the nearest of those gauges that has so many years."""
        long = self.gauges[self.gauges[:, 2] >= min_years]
        return ground_km(cKDTree(positions_km(*long.T[:2])).query(positions_km(lon, lat))[0])


@cache
def shipped() -> Atlas:
    return Atlas(PATH.read_bytes() if PATH.is_file() else b"")
