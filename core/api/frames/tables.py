"""A user's frame as a table that `core` reads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import tr
from ...tables.headings import Headed
from ...tables.readings import rows_by_station
from ...tables.stations import station_id

_CHUNK_ROWS = 500_000


def objects_of(cells: Any) -> np.ndarray:
    """With None for each of pandas' kinds of missing."""
    return np.where(cells.isna().to_numpy(), None, cells.to_numpy(dtype=object))  # type: ignore[call-overload]


class Frame(Headed):
    """A user's frame, called `name` in messages."""

    def __init__(self, frame: pd.DataFrame, name: str, feedback: Feedback) -> None:
        if not isinstance(frame, pd.DataFrame):
            raise ClimabrError(tr("{layer} must be a DataFrame, not {kind}.", layer=name, kind=type(frame).__name__))
        named = [level for level in frame.index.names if level is not None and level not in frame.columns]
        self.frame = (frame.reset_index(named) if named else frame).rename(columns=str)
        self.name, self.feedback = name, feedback
        if self.frame.columns.duplicated().any():
            raise ClimabrError(
                f"{name}: "
                + tr(
                    'it has two columns called "{title}". Keep one.',
                    title=self.frame.columns[self.frame.columns.duplicated()][0],
                )
            )

    @property
    def titles(self) -> list[str]:
        return list(self.frame.columns)


class FrameTable(Frame):
    """A daily table; or, given its `columns` by our names for them, any long one."""

    def __init__(
        self,
        frame: pd.DataFrame,
        name: str,
        wanted: Sequence[str],
        feedback: Feedback,
        columns: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(frame, name, feedback)
        self.columns, self.rows = dict(columns or self.daily_columns(["rain_mm"], wanted)), len(frame)
        codes, distinct = pd.factorize(self.frame[self.columns["station"]])
        ids = np.array([*map(station_id, distinct), ""], dtype=object)[codes]
        if (ids == "").any():
            feedback.warn(tr('{layer}: rows with an empty "station" were left out.', layer=name))
        self._rows = dict(rows_by_station(ids)) if len(ids) else {}
        if not self._rows:
            raise ClimabrError(tr("{layer} has no usable row.", layer=name))

    @property
    def stations(self) -> list[str]:
        return sorted(self._rows)

    def read(self, station: str) -> dict[str, np.ndarray]:
        return self._cells(self._rows[station])

    def chunks(self, station: str) -> Iterator[dict[str, np.ndarray]]:
        rows = self._rows[station]
        return (self._cells(rows[start : start + _CHUNK_ROWS]) for start in range(0, len(rows), _CHUNK_ROWS))

    def _cells(self, rows: np.ndarray) -> dict[str, np.ndarray]:
        names = (name for name in self.columns if name != "station")
        return {name: _array(self.frame[self.columns[name]].iloc[rows], name) for name in names}


def _array(cells: pd.Series, name: str) -> np.ndarray:
    if pd.api.types.is_datetime64_any_dtype(cells) and "pyarrow" not in str(cells.dtype) and cells.notna().all():
        local = cells.dt.tz_localize(None) if isinstance(cells.dtype, pd.DatetimeTZDtype) else cells
        return local.to_numpy().astype("datetime64[D]" if name == "date" else "datetime64[s]")
    if name == "time":
        return np.array(list(map(str, cells)), dtype=object)
    return cells.to_numpy(dtype=float, na_value=np.nan) if pd.api.types.is_numeric_dtype(cells) else objects_of(cells)
