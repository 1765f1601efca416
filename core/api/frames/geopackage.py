"""Writing a GeoPackage without QGIS. Long tables are streamed into it, and geopandas adds the point layers."""

from __future__ import annotations

import sqlite3
import uuid
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path

import geopandas

from ...base.errors import ClimabrError
from ...base.feedback import Feedback
from ...base.i18n import tr
from ...jobs.ports import Crs, Geometry, Output, Sink
from ...storage.filler import TableFiller, create_statement
from ...storage.sql import layer_names, quoted
from ...storage.staging import staged
from ...tables.columns.common import Schema
from .building import WGS84
from .output import FrameOutput

_PLACEHOLDER = "climabr_placeholder"


class GeoPackage:
    def __init__(self, path: Path, settings: str, feedback: Feedback) -> None:
        self._path, self._settings, self._feedback = path, settings, feedback

    @contextmanager
    def outputs(self, *names: str) -> Iterator[list[Output]]:
        """An output for each layer. SQLite has one writer at a time, so all but the first long table wait in memory."""
        waiting: dict[str, FrameOutput] = {}
        streamed: list[str] = []

        def sink(
            name: str, schema: Schema, crs: Crs = None, geometry: Geometry = Geometry.POINT, long: bool = False
        ) -> Sink:
            if long and not streamed:
                streamed.append(name)
                return streaming.enter_context(self.table(name, schema))
            return waiting.setdefault(name, FrameOutput())(schema, crs)

        with ExitStack() as streaming:
            yield [partial(sink, name) for name in names]
        for name, output in waiting.items():
            if output.crs is not None:
                self.add_points(name, output.frame())
            else:
                with self.table(name, output.schema) as table:
                    output.pour_into(table)

    def add_points(self, name: str, frame: geopandas.GeoDataFrame) -> None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                frame.to_file(self._path, layer=name, driver="GPKG", VERSION="1.2")  # older QGIS warns of 1.4
            except (RuntimeError, ValueError) as error:  # of pyogrio, or of fiona
                raise OSError(str(error)) from None
        self._execute(("UPDATE gpkg_contents SET description = ? WHERE table_name = ?", self._settings, name))

    @contextmanager
    def table(self, name: str, schema: Schema) -> Iterator[TableFiller]:
        """A table without shapes, which replaces its namesake."""
        if not self._path.exists():  # GDAL lays out the file's own tables only for a layer
            self.add_points(
                _PLACEHOLDER, geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([0], [0]), crs=WGS84)
            )
            self.drop(_PLACEHOLDER)
        self.drop(name)
        register = "INSERT INTO gpkg_contents (table_name, identifier, data_type, description) VALUES (?, ?, ?, ?)"
        self._execute(
            (create_statement(name, schema),),
            (register, name, name, "attributes", self._settings),
        )
        with closing(TableFiller(self._path, name, schema, self._feedback)) as filler:
            yield filler
            filler.finish()

    def drop(self, name: str) -> None:
        if not self._path.exists():
            return
        with closing(sqlite3.connect(self._path)) as database:
            registers = database.execute(
                "SELECT own.name FROM sqlite_master AS own, pragma_table_info(own.name) AS info "
                "WHERE own.type = 'table' AND own.name GLOB 'gpkg_*' AND info.name = 'table_name'"
            ).fetchall()
        self._execute(
            *((f"DROP TABLE IF EXISTS {quoted(table)}",) for table in (name, f"rtree_{name}_geom")),
            *((f"DELETE FROM {quoted(table)} WHERE lower(table_name) = ?", name) for (table,) in registers),  # nosec B608
        )

    def _execute(self, *statements: tuple[str, ...]) -> None:
        with closing(sqlite3.connect(self._path)) as database, database:
            for statement, *values in statements:
                database.execute(statement, values)


@contextmanager
def geopackage(target: Path, layers: set[str], settings: str, feedback: Feedback) -> Iterator[GeoPackage]:
    """The file gets these layers if the block succeeds, and keeps its others."""
    if target.suffix.lower() != ".gpkg":
        raise ClimabrError(tr("{name}: the output is a GeoPackage. Use .gpkg.", name=target))
    with staged(target) as path:
        before = _stamp(target)
        if set(layer_names(target)) - layers:
            with closing(sqlite3.connect(target)) as earlier, closing(sqlite3.connect(path)) as copy:
                earlier.backup(copy)
        yield GeoPackage(path, settings, feedback)
        if _stamp(target) != before and set(layer_names(target)) - layers:
            beside = path.replace(target.with_stem(f"{target.stem}-{uuid.uuid4().hex[:6]}"))
            raise ClimabrError(
                tr("Another program changed {name} meanwhile, so the result is in {other}.", name=target, other=beside)
            )


def _stamp(path: Path) -> list[tuple[int, int]]:
    """Changes when the database does."""
    states = (file.stat() for file in (path, Path(f"{path}-wal")) if file.exists())
    return [(state.st_mtime_ns, state.st_size) for state in states]
