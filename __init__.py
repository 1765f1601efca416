"""CLIMABR: synthetic rainfall from rain-gauge records.

Outside QGIS, `read_records`, `fit`, `interpolate`, `generate` and `validate` work on (Geo)DataFrames: see
`climabr.core.api`.

Free software under the GNU General Public License, version 2 or any later version.
"""

from __future__ import annotations

from typing import Any

from .core.errors import ClimabrError as ClimabrError

_API = ("example_parameters", "fit", "generate", "interpolate", "read_parameters", "read_records", "validate")


def __getattr__(name: str) -> Any:
    """Loads the API on first use, so that QGIS can load the plugin without its libraries."""
    if name not in _API:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .core import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return sorted([*globals(), *_API])


def classFactory(iface: Any) -> Any:  # noqa: N802
    """The QGIS entry point. `iface` is None under qgis_process."""
    from .climabr_plugin.plugin import ClimabrPlugin

    return ClimabrPlugin(iface)
