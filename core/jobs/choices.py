"""Settings from a front's arguments, checked."""

from __future__ import annotations

import math
import re
from dataclasses import fields
from enum import IntEnum
from numbers import Real
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..base.errors import ClimabrError
from ..base.i18n import listed, tr
from ..base.settings import RANGES
from ..tables.stations import station_id

E = TypeVar("E", bound=IntEnum)
S = TypeVar("S")


def spelled(member: IntEnum) -> str:
    return member.name.lower().replace("_", "-")


def chosen(kind: type[E], value: object, name: str) -> E:
    """A member by its number, by its name, or by a word that only its name has."""
    if exact := [member for member in kind if str(value).lower().replace("_", "-") == spelled(member)]:
        return exact[0]  # "swat" is also a word of "swat-plus"
    words = set(re.findall(r"[a-z]+|\d+", str(value.value if isinstance(value, kind) else value).lower()))
    found = [m for m in kind if words and words <= {str(m.value), *spelled(m).split("-")}]
    if len(found) != 1 or str(value).startswith("-"):
        raise ClimabrError(
            tr(
                '{name} is "{value}". Choose one of: {names}.',
                name=name,
                value=value,
                names=listed(list(map(spelled, kind))),
            )
        )
    return found[0]


def within(name: str, value: Any, whole: bool) -> Any:
    least, most = RANGES[name]
    least = math.ceil(least) if whole else least
    if not (isinstance(value, Real) and least <= float(value) <= most and (not whole or float(value).is_integer())):
        rule = (
            tr("a whole number from {least} to {most}", least=least, most=most)
            if whole
            else tr("a number from {least} to {most}", least=least, most=most)
        )
        raise ClimabrError(tr("{name} is {value}, but must be {rule}.", name=name, value=repr(value), rule=rule))
    return int(float(value)) if whole else float(value)


def settings_of(kind: type[S], **values: Any) -> S:
    """Settings of this kind, from those of `values` that it has. Each is checked against the type of its default."""
    checked = {}
    for field in fields(kind):  # type: ignore[arg-type]
        if field.name in values:
            default, value = field.default, values[field.name]
            if (
                default == ""
                and isinstance(default, str)
                and not isinstance(value, (list, tuple, np.ndarray, pd.Series))
            ):
                value = station_id(value)  # None is empty, and a code may come as a number
            elif isinstance(default, IntEnum):
                value = chosen(type(default), value, field.name)
            elif isinstance(default, bool) and value not in (True, False):
                rule = tr("True or False")
                raise ClimabrError(
                    tr("{name} is {value}, but must be {rule}.", name=field.name, value=repr(value), rule=rule)
                )
            elif field.name in RANGES and not (value is None and default is None):
                value = within(field.name, value, whole=str(field.type).startswith("int"))
            checked[field.name] = value
    return kind(**checked)
