"""An IDF equation and a small basin's numbers to its floods."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from shapely import wkb

from ..base.errors import ClimabrError
from ..base.feedback import Feedback, usable
from ..base.i18n import tr
from ..base.numbers import number_in
from ..base.typed_lists import Typed, parse_periods
from ..charts.design_flood import textbook_text, write_design_flood
from ..frequency.design_flood import Catchment, Design, kirpich_minutes
from ..frequency.equation import Equation
from ..spatial.shapes import Plane
from ..tables import columns
from ..tables.geometry import distances_km
from ..tables.point_rows import PointRow
from ..tables.stations import Station, match_ids, rows_with_own_id
from .choices import within
from .ports import Document, Output, opened_report
from .source import Source

_NUMBERS = ("area_km2", "cn", "tc_min", "length_km", "drop_m")
_FAR_KM = 50


@dataclass(frozen=True)
class BasinSettings:
    """The user's facts, for which nothing stands in."""

    area_km2: float | None = None
    cn: float | None = None
    tc_min: float | None = None
    length_km: float | None = None
    drop_m: float | None = None
    duration: float | None = None
    coefficient: float | None = None

    @property
    def has_basin(self) -> bool:
        return any(getattr(self, name) is not None for name in _NUMBERS)

    def catchment(self) -> tuple[Catchment, list[str]]:
        """With notes on where its time came from."""
        if not self.area_km2:
            raise ClimabrError(tr("the basin needs its area (AREA_KM2). 1 km² is 100 ha."))
        if not self.cn:
            raise ClimabrError(tr("the basin needs its curve number (CN). The help has a table of them."))
        if self.tc_min:
            given = tr("The time of concentration was given, so the stream's length and drop are not used.")
            return Catchment(self.area_km2, self.cn, self.tc_min), [given] * bool(self.length_km and self.drop_m)
        if not (self.length_km and self.drop_m):
            raise ClimabrError(
                tr(
                    "the basin needs its time of concentration (TC_MIN), or its stream's length and drop (LENGTH_KM, "
                    "DROP_M)."
                )
            )
        if not 0.05 < self.length_km**2 / self.area_km2 < 200:
            raise ClimabrError(
                tr(
                    "a stream of {length:g} km cannot be the longest in {area:g} km². Check their units.",
                    length=self.length_km,
                    area=self.area_km2,
                )
            )
        note = tr(
            "The time of concentration is Kirpich's, for {length:g} km and a drop of {drop:g} m. It is short for flat "
            "or wooded land, which makes the peak high.",
            length=self.length_km,
            drop=self.drop_m,
        )
        return Catchment(self.area_km2, self.cn, kirpich_minutes(self.length_km, self.drop_m)), [note]


@dataclass(frozen=True)
class Settings(BasinSettings):
    periods: Typed = (2, 5, 10, 25, 50, 100)
    basin_field: str | None = None


@dataclass(frozen=True)
class _Basin:
    place: Station
    values: Mapping[str, object]
    equation: PointRow | None = None


def run(
    settings: Settings,
    equations: Source,
    basins: Source | None,
    stations: Source | None,
    feedback: Feedback,
    *,
    output: Output,
    hydrograph: Output | None = None,
    report: Document | None = None,
) -> None:
    """`stations` says where the equations are, if they do not."""
    periods, rows = parse_periods(settings.periods, feedback), _equations(equations, stations)
    found = _polygons(basins, settings) if basins else [_Basin(row.station, {}, row) for row in rows]
    if not basins:
        settings.catchment()
    floods, steps = output(columns.DESIGN_FLOOD), hydrograph(columns.HYDROGRAPH, long=True) if hydrograph else None

    def design(basin: _Basin) -> tuple[str, Design, list[str], list[str]]:
        own = {name: within(name, v, False) for name in _NUMBERS if not math.isnan(v := number_in(basin.values, name))}
        if own.keys() >= {"length_km", "drop_m"}:
            own.setdefault("tc_min", None)  # its own stream comes before the dialog's time
        catchment, notes = replace(settings, **own).catchment()
        row, cautions = (basin.equation, []) if basin.equation else _nearest(basin.place, rows)
        equation = Equation.from_row(row.values)
        notes.append(f"{row.station.id}: {equation.text()}")
        made = Design.of(equation, catchment, periods, settings.duration, settings.coefficient)
        return basin.place.id, made, notes, [*cautions, *made.cautions()]

    with opened_report(report, tr("Design floods of small basins")) as page:
        for name, made, notes, cautions in usable(feedback.steps(found), design, feedback, lambda one: one.place.id):
            for row in made.rows():
                floods.write_row({"station": name, **row, "warning": " ".join(cautions) or None})
            for flood in made.floods if steps else ():
                steps.write({"station": name, "period": flood.period, **flood.hydrograph()})  # type: ignore[union-attr]
            for text in cautions:
                feedback.warn(f"{name}: {text}")
            feedback.info(f"{name}: {peaks_text(made)} {' '.join(notes)}")
            if page:
                page.heading(name)
                write_design_flood(page, made, notes, cautions)
    feedback.info(textbook_text())


def peaks_text(design: Design) -> str:
    last = design.floods[-1]
    return tr("The {period:g}-year peak is {peak:.2f} m³/s.", period=last.period, peak=last.peak_m3s)


def _equations(layer: Source, stations: Source | None) -> list[PointRow]:
    layer.require(list("kabc"))
    rows, named = layer.read(layer.field("station")), layer.field("station")
    ids = [row.station.id if named else str(number) for number, row in enumerate(rows, start=1)]
    places = {own: row.station for own, row in stations.rows_of(ids).items()} if stations else {}
    kept = rows_with_own_id(ids, layer.name, layer.feedback)
    return [replace(rows[at], station=replace(places.get(ids[at], rows[at].station), id=ids[at])) for at in kept]


def _polygons(layer: Source, settings: Settings) -> list[_Basin]:
    """A polygon without `area_km2` has that of its shape."""
    if settings.area_km2:
        layer.feedback.warn(tr("Each polygon has its own area, so the one that was typed is not used."))
    found = []
    for name, (values, content) in layer.basins_with_values(settings.basin_field).items():
        shape = wkb.loads(content)
        if math.isnan(number_in(values, "area_km2")):
            values = {**values, "area_km2": Plane(*shape.centroid.coords[0]).flattened(shape).area}
        found.append(_Basin(Station(name, None, *shape.centroid.coords[0]), values))
    return found


def _nearest(place: Station, rows: Sequence[PointRow]) -> tuple[PointRow, list[str]]:
    """The equation of its own id, or the nearest, or the only one."""
    by_id = {row.station.id: row for row in rows if "station" in row.values}
    own = [by_id[name] for name in match_ids([place.id], by_id).values()]
    if placed := [row for row in own or rows if row.station.located]:
        km = distances_km(place, [row.station for row in placed])
        far = tr("Its equation is from {km:.0f} km away.", km=km.min())
        return placed[km.argmin()], [far] * bool(km.min() > _FAR_KM)
    if own:
        return own[0], []
    if len(rows) > 1:
        raise ClimabrError(tr('no equation has its id, and none has a position. Give "Stations".'))
    return rows[0], []
