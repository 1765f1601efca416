"""Writes docs/algorithms.md from the algorithms themselves, and saves the flood model as a file."""

from __future__ import annotations

import textwrap
from pathlib import Path

from headless import headless_qgis
from qgis.core import NULL, QgsProcessingParameterDefinition, QgsProcessingParameterEnum

from climabr.climabr_plugin.algorithms import ALGORITHMS
from climabr.climabr_plugin.algorithms.declare import TYPED_NUMBER
from climabr.climabr_plugin.flood_model import flood_model
from climabr.climabr_plugin.translation import use_language

PAGE = Path(__file__).resolve().parents[1] / "docs" / "algorithms.md"
MODEL_FILE = PAGE.parents[1] / "climabr_plugin" / "models" / "flood_study.model3"
_KINDS = {
    "source": "layer",
    "sink": "layer",
    "multilayer": "files",
    "enum": "choice",
    "string": "text",
    "field": "column",
}
_KINDS.update(fileDestination="file", folderDestination="folder", rasterDestination="raster", boolean="yes or no")


def _row(parameter: QgsProcessingParameterDefinition) -> str:
    kind = _KINDS.get(parameter.type(), parameter.type()) + (" (output)" if parameter.isDestination() else "")
    kind = "number, or its text" if parameter.metadata().get(TYPED_NUMBER) else kind
    optional = parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
    default = parameter.defaultValue()
    default = f"{default:g}" if isinstance(default, float) else default
    meaning = [parameter.description().rstrip(".") + ".", parameter.help()]
    if isinstance(parameter, QgsProcessingParameterEnum):
        meaning.append("; ".join(f"{index} {option}" for index, option in enumerate(parameter.options())) + ".")
    shown = ("optional" if optional else "required") if default in (None, "") else default
    if (in_dialog := parameter.guiDefaultValueOverride()) not in (None, NULL):
        shown = f"{shown} in a script; {in_dialog} in the dialog"
    return f"| `{parameter.name()}` | {kind} | {shown} | " + " ".join(filter(None, meaning)).replace("|", "\\|") + " |"


def reference_page() -> str:
    lines = ["# Algorithms", "", "Generated from the algorithms by `make texts`."]
    for algorithm in [*(kind().create() for kind in ALGORITHMS), flood_model()]:
        lines += ["", f"## {algorithm.displayName().split(maxsplit=1)[1]}", "", f"`climabr:{algorithm.name()}`", ""]
        lines += [
            textwrap.fill(paragraph, 120) + "\n"
            for paragraph in getattr(algorithm, "HELP", None) or [algorithm.helpContent()["ALG_DESC"]]
        ]
        lines += ["| Parameter | Kind | Default | Meaning |", "| --- | --- | --- | --- |"]
        lines += [_row(own) for own in algorithm.parameterDefinitions() if not own.flags() & own.Flag.FlagHidden]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    with headless_qgis():
        use_language("en")
        PAGE.write_text(reference_page(), encoding="utf-8")
        flood_model().toFile(str(MODEL_FILE))
