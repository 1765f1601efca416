"""Dresses a run's layers as QGIS loads them, which it does one at a time and in no set order."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
)
from qgis.PyQt import sip

from .relations import relate_family

Dress = Callable[[QgsMapLayer], None]

# Python would free a post-processor that only QGIS refers to.
_waiting: list[_Dresser] = []


class Wardrobe:
    """The layers of one run."""

    def __init__(self, context: QgsProcessingContext) -> None:
        self._context = context
        self._loaded: dict[str, str] = {}
        _waiting[:] = [dresser for dresser in _waiting if not sip.isdeleted(dresser)]

    def load(self, result: str, label: str, project: QgsProject, output: str, dress: Dress) -> None:
        if not self._context.willLoadLayerOnCompletion(result):
            self._context.addLayerToLoadOnCompletion(result, QgsProcessingContext.LayerDetails(label, project, output))
        dresser = _Dresser(output, dress, self._loaded)
        _waiting.append(dresser)
        details = self._context.layerToLoadOnCompletionDetails(result)
        details.name = label
        details.setPostProcessor(dresser)


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, output: str, dress: Dress, loaded: dict[str, str]) -> None:
        super().__init__()
        self._output, self._dress, self._loaded = output, dress, loaded

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._dress(layer)
        self._loaded[self._output] = layer.id()
        if project := layer.project() or context.project():
            family = {output: project.mapLayer(layer_id) for output, layer_id in self._loaded.items()}
            relate_family(project, {output: member for output, member in family.items() if member})
