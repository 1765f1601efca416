"""The Processing model that chains gauges, a basin and its flow record into the flood report.

It is built here so that it speaks the user's language. `make texts` saves a copy that the Model Designer can open.
"""

from __future__ import annotations

from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingModelParameter,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtCore import QPointF

from ..core.base.i18n import tr
from ..core.base.settings import MAX_YEARS, Gaps
from .algorithms import ALGORITHMS, declare
from .algorithms.base import FLOODS

Source = QgsProcessingModelChildParameterSource


class _FloodStudy(QgsProcessingModelAlgorithm):
    """A model's name is also its id, which must not change with the language."""

    def displayName(self) -> str:
        return f"{FLOODS.title[0]}.0 " + tr("Flood study (all steps)")

    def groupId(self) -> str:
        """Loading a model makes its group's title its id, which would show the group twice."""
        return FLOODS.id

    def createInstance(self) -> QgsProcessingModelAlgorithm:
        return flood_model()


def flood_model() -> QgsProcessingModelAlgorithm:
    model = _FloodStudy("floodstudy", tr(FLOODS.title), FLOODS.id)
    summary = tr(
        "From gauges, one basin and its flow record to the flood report. Without an evaporation record or 12 "
        "monthly totals in mm, a basin in Brazil takes the atlas's."
    )
    model.setHelpContent({"ALG_DESC": summary})
    inputs = [
        declare.points("STATIONS", tr("Stations")),
        declare.table("RECORDS", tr("Daily records")),
        declare.polygons("BASIN", tr("Basin")),
        declare.table("FLOW", tr("Flow record")),
        QgsProcessingParameterString("FLOW_STATION", tr("Flow gauge"), optional=True),
        declare.table("EVAPORATION", tr("Evaporation record"), optional=True),
        declare.monthly_evaporation(),
        declare.integer("YEARS", tr("Years to generate"), 10_000, 3, MAX_YEARS),
    ]
    for place, definition in enumerate(inputs):
        component = QgsProcessingModelParameter(definition.name())
        component.setPosition(QPointF(130, 60 + 70 * place))
        model.addModelParameter(definition, component)

    model.setParameterOrder([definition.name() for definition in inputs])

    def given(*names: str) -> dict[str, QgsProcessingModelChildParameterSource]:
        return {name: Source.fromModelParameter(name) for name in names}

    def made(step: str) -> QgsProcessingModelChildParameterSource:
        return Source.fromChildOutput(step, "OUTPUT")

    basin = made("basinrainfall")
    steps = {
        "basinrainfall": {
            **given("STATIONS", "FLOW", "FLOW_STATION", "EVAPORATION", "MONTHLY_MM"),
            "SERIES": Source.fromModelParameter("RECORDS"),
            "BASINS": Source.fromModelParameter("BASIN"),
        },
        "calibraterunoff": {"RECORDS": basin},
        # The basin's mean rain is fitted as one station: it is what the runoff model was calibrated on.
        "fit": {
            "STATIONS": made("calibraterunoff"),
            "RECORDS": basin,
            "GAPS": Source.fromStaticValue(int(Gaps.COMPLETE_MONTHS)),
        },
        "generate": {"INPUT": made("fit"), **given("YEARS")},
        "generateevaporation": {"RECORDS": basin, "SERIES": Source.fromChildOutput("generate", "SERIES")},
        "simulaterunoff": {"PARAMETERS": made("calibraterunoff"), "SERIES": made("generateevaporation")},
        "floodfrequency": {"INPUT": made("simulaterunoff"), "OBSERVED": basin},
    }
    results = {
        "calibraterunoff": {"OUTPUT": tr("Runoff parameters"), "REPORT": tr("Calibration report")},
        "floodfrequency": {"OUTPUT": tr("Flood frequency"), "REPORT": tr("Flood report")},
    }
    algorithms = {algorithm.ID: algorithm for algorithm in ALGORITHMS}
    for place, (step, sources) in enumerate(steps.items()):
        child = QgsProcessingModelChildAlgorithm(f"climabr:{step}")
        child.setChildId(step)
        child.setDescription(tr(algorithms[step].TITLE))
        child.setPosition(QPointF(450 + 40 * place, 60 + 90 * place))
        # The Model Designer takes a parameter without a source for a missing one, even if it has a default.
        declared = algorithms[step]().declare()
        defaults = {
            own.name(): Source.fromStaticValue(own.defaultValue()) for own in declared if own.defaultValue() is not None
        }
        for name, source in {**defaults, **sources}.items():
            child.addParameterSources(name, [source])
        outputs = {}
        for row, (name, title) in enumerate(results.get(step, {}).items()):
            outputs[name] = QgsProcessingModelOutput(name, title)
            outputs[name].setChildOutputName(name)
            outputs[name].setPosition(QPointF(980, 60 + 90 * place + 50 * row))
        child.setModelOutputs(outputs)
        model.addChildAlgorithm(child)
    # Otherwise QGIS 3.26 and later name the outputs after their titles, which change with the language.
    model.loadVariant({**model.toVariant(), "internal_version": "Version1"})
    return model
