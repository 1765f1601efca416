"""A job's output as a frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from ...jobs.ports import Crs, Geometry, Shape, Sink
from ...tables.columns import Schema
from ...tables.point_rows import Point
from .building import block_rows, blocks_frame, rows_frame, with_shapes


class FrameOutput:
    """It is its own sink. A job gives it either blocks or rows."""

    def __init__(self) -> None:
        self.rows = 0
        self._blocks: list[Mapping[str, Any]] = []
        self._rows: list[Mapping[str, Any]] = []
        self._shapes: list[Shape] = []

    def __call__(
        self, schema: Schema, crs: Crs = None, geometry: Geometry = Geometry.POINT, long: bool = False
    ) -> FrameOutput:
        self.schema, self.crs = schema, crs
        return self

    def write(self, columns: Mapping[str, object], points: Sequence[Point | None] | None = None) -> None:
        self._blocks.append(columns)
        self._shapes += points or ()
        self.rows += block_rows(columns)

    def write_row(self, row: Mapping[str, object], geometry: Shape = None) -> None:
        self._rows.append(row)
        self._shapes.append(geometry)
        self.rows += 1

    def require_room(self, rows: float) -> None:
        """Memory is the caller's to judge."""

    def pour_into(self, sink: Sink) -> None:
        """Without its shapes."""
        for block in self._blocks:
            sink.write(block)
        for row in self._rows:
            sink.write_row(row)

    def frame(self) -> pd.DataFrame:
        """A GeoDataFrame, if it has shapes."""
        frame = blocks_frame(self.schema, self._blocks) if self._blocks else rows_frame(self.schema, self._rows)
        return frame if self.crs is None else with_shapes(frame, self._shapes, self.crs)
