"""A user's frame as a table that `core` reads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import ClimabrError
from ..feedback import Feedback
from ..headings import Headed
from ..i18n import tr
from ..records.readings import rows_by_station
from ..stations import station_id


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
    """A daily table."""

    def __init__(self, frame: pd.DataFrame, name: str, wanted: Sequence[str], feedback: Feedback) -> None:
        super().__init__(frame, name, feedback)
        self.columns = self.daily_columns(["rain_mm"], wanted)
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
        rows = self._rows[station]
        return {name: _array(self.frame[own].iloc[rows]) for name, own in self.columns.items() if name != "station"}

    def chunks(self, station: str) -> Iterator[dict[str, np.ndarray]]:
        yield self.read(station)


def _array(cells: pd.Series) -> np.ndarray:
    if pd.api.types.is_numeric_dtype(cells):
        return cells.to_numpy(dtype=float, na_value=np.nan)
    if pd.api.types.is_datetime64_any_dtype(cells) and "pyarrow" not in str(cells.dtype) and cells.notna().all():
        return (
            (cells.dt.tz_localize(None) if isinstance(cells.dtype, pd.DatetimeTZDtype) else cells)
            .to_numpy()
            .astype("datetime64[D]")
        )
    return objects_of(cells)
