"""A user's frame as stations, parameters or sites."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

import geopandas
import pandas as pd

from ..columns import CLASSIC_PARAMETERS, SITE_PARAMETERS, Schema
from ..headings import short_table
from ..i18n import tr
from ..parameters import Parameters
from ..point_rows import NOWHERE, PointRow, RowReader, as_sites, by_station, parameters_of
from ..scenario import apply_changes
from ..settings import Method
from ..spatial.interpolation import Interpolator, site_rows
from ..spatial.network import screen_gauges
from ..stations import match_ids
from .building import WGS84, in_degrees, points_frame
from .tables import Frame, objects_of


class PointFrame(Frame):
    """Points in any CRS, polygons, or a plain table with longitude and latitude columns."""

    @cached_property
    def _shapes(self) -> geopandas.GeoSeries | None:
        return getattr(self.frame, "geometry", None) if isinstance(self.frame, geopandas.GeoDataFrame) else None

    @property
    def crs(self) -> Any:
        return WGS84 if self._shapes is None or self._shapes.crs is None else self._shapes.crs

    def read(self, id_column: str | None) -> list[PointRow]:
        """Every row, in the frame's order."""
        reader, rows = RowReader(self.titles, id_column), objects_of(self.frame).tolist()
        if self._shapes is None:
            typed = list(map(reader.typed_point, rows))
            return [reader.row(cells, point, point or NOWHERE) for cells, point in zip(rows, typed)]
        present = ~(self._shapes.isna() | self._shapes.is_empty).to_numpy()
        shapes, invalid = self._shapes[present], present & ~self._shapes.is_valid.to_numpy()
        inside = (shapes.make_valid() if invalid.any() else shapes).representative_point()
        moved = in_degrees(inside, self.name)
        if inside.crs is None and len(inside):
            self.feedback.warn(tr("{layer} has no CRS, so it is taken to be in degrees (WGS 84).", layer=self.name))
        places = zip(zip(inside.x, inside.y), zip(moved.x, moved.y))
        found = []
        for cells, has_shape, mended in zip(rows, present, invalid.tolist()):
            point, lon_lat = next(places) if has_shape else (None, NOWHERE)
            found.append(reader.row(cells, point, lon_lat, mended))
        return found

    @cached_property
    def rows(self) -> dict[str, PointRow]:
        self.require(["station"])
        return by_station(self.read("station"), self.name, self.feedback)

    def parameters(self, change: pd.DataFrame | None = None) -> list[Parameters]:
        """Under the scenario of a `change` table, if there is one."""
        self.require([column.name for column in CLASSIC_PARAMETERS])
        sites = parameters_of(self.rows, self.feedback)
        if change is None:
            return sites
        table = Frame(change, "change", self.feedback)
        rows = short_table(table, objects_of(table.frame).tolist(), ["month", "total"])
        return apply_changes(sites, rows, self.feedback)

    def interpolator(self, method: Method) -> Interpolator:
        return Interpolator(screen_gauges(self.parameters(), self.feedback), method, None, self.feedback)

    def interpolated(self, targets: PointFrame, id_column: str | None, method: Method) -> geopandas.GeoDataFrame:
        sites = targets.sites(id_column)
        rows = list(site_rows(self.interpolator(method), [site.station for site in sites], self.feedback))
        return points_frame(SITE_PARAMETERS, zip(rows, (site.point for site in sites)), targets.crs)

    def sites(self, id_column: str | None) -> list[PointRow]:
        self.require([id_column] if id_column else [])
        column = self.field(id_column or "station")
        return as_sites(self.read(column), column is not None, self.name, self.feedback)

    def joined(self, schema: Schema, rows: Iterable[Mapping[str, Any]]) -> geopandas.GeoDataFrame:
        """Rows of results, each on its station's point."""
        rows = list(rows)
        listed_as = match_ids((row["station"] for row in rows), self.rows)
        return points_frame(schema, ((row, self.rows[listed_as[row["station"]]].point) for row in rows), self.crs)
