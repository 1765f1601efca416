"""Finding our columns among a table's own, whatever their case."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .errors import ClimabrError
from .i18n import listed, tr

DATE_PARTS = ("year", "month", "day")


class Headed:
    """A table that has a `name` and `titles`."""

    name: str

    @property
    def titles(self) -> list[str]:
        raise NotImplementedError

    def field(self, name: str) -> str | None:
        """The layer's spelling of a column's name."""
        return next((own for own in self.titles if own.strip().lower() == name.lower()), None)

    def require(self, names: Sequence[str]) -> None:
        if absent := [name for name in names if not self.field(name)]:
            raise ClimabrError(
                tr(
                    "{layer} lacks the columns: {absent}. Choose another layer, or add them. It has: {present}.",
                    layer=self.name,
                    absent=listed(absent),
                    present=listed(self.titles),
                )
            )

    def daily_columns(
        self, needed: Sequence[str], wanted: Sequence[str] = (), own_names: Mapping[str, str] | None = None
    ) -> dict[str, str]:
        """The layer's column for each of ours. `own_names` are those that the user chose."""
        own = {name: column for name, column in (own_names or {}).items() if column}
        by_parts = "date" not in own and all(map(self.field, DATE_PARTS))  # a series has no `date` after 9999
        names = ["station", *(DATE_PARTS if by_parts else ["date"]), *needed]
        self.require([own.get(name, name) for name in names])
        found = {name: self.field(own.get(name, name)) for name in [*names, *wanted]}
        return {name: column for name, column in found.items() if column}
