"""CLIMABR: synthetic rainfall from rain-gauge records.

Free software under the GNU General Public License, version 2 or any later version.
"""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:  # noqa: N802
    """The QGIS entry point. `iface` is None under qgis_process."""
    from .climabr_plugin.plugin import ClimabrPlugin

    return ClimabrPlugin(iface)
