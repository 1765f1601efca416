"""Translation of users' strings. English is the source; the host installs a translator."""

from __future__ import annotations

import string
from collections.abc import Callable, Sequence

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """`text` in the user's language, with `values` in its {fields}."""
    translated = _translate(text)
    return _Formatter().format(translated, **values) if values else translated


def number_text(value: float, form: str) -> str:
    """A number with the language's decimal mark."""
    return format(value, form).replace(".", tr("0.5")[1])


class _Formatter(string.Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        return number_text(value, format_spec) if isinstance(value, float) else format(value, format_spec)


def translatable(text: str) -> str:
    """Marks a constant that `tr` translates where it is shown."""
    return text


def month_names() -> list[str]:
    return tr("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()


def listed(names: Sequence[object], most: int = 10) -> str:
    """The first few of `names`, for a message."""
    shown = ", ".join(str(name) for name in names[:most])
    if len(names) <= most:
        return shown
    return tr("{names} and {count} more", names=shown, count=len(names) - most)
