"""Which of the project's layers the panel can use, told by their columns."""

from __future__ import annotations

from collections.abc import Callable

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout

from ...core.base.i18n import tr, translatable
from ...core.tables.headings import DATE_PARTS
from ..layers.provenance import run_title

_SETTLE_MS = 150
_LAYER_SIGNALS = ("dataChanged", "nameChanged")
_VECTOR_SIGNALS = ("layerModified", "afterRollBack", "subsetStringChanged", "updatedFields")


def _columns(layer: QgsMapLayer) -> set[str]:
    return {name.lower() for name in layer.fields().names()} if isinstance(layer, QgsVectorLayer) else set()


def _is_daily(layer: QgsMapLayer) -> bool:
    names = _columns(layer)
    return {"station", "rain_mm"} <= names and ("date" in names or set(DATE_PARTS) <= names)


_ROLES: dict[str, tuple[str, Callable[[QgsMapLayer], bool]]] = {
    "records": (translatable("Daily records"), lambda layer: _is_daily(layer) and "dur_h" not in _columns(layer)),
    "series": (translatable("Daily series"), lambda layer: _is_daily(layer) and "dur_h" in _columns(layer)),
    "gauges": (
        translatable("Parameters of the gauges"),
        lambda layer: {"station", "pww_01"} <= _columns(layer) and "annual_se" not in _columns(layer),
    ),
    "elevation": (
        translatable("Elevation model (m)"),
        lambda layer: isinstance(layer, QgsRasterLayer) and layer.bandCount() == 1,
    ),
}


class LayerChoice(QgsCollapsibleGroupBox):
    """Follows the project. Holds layers by id alone, so that one can be removed at any moment."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(tr("Layers"))
        self.setSaveCollapsedState(False)
        self.boxes = {role: QComboBox() for role in _ROLES}
        form = QFormLayout(self)
        for role, box in self.boxes.items():
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.activated.connect(self.changed)
            form.addRow(tr(_ROLES[role][0]), box)
        self.setCollapsed(True)
        self._watched: list[str] = []  # oldest first
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._timer.timeout.connect(self.refresh)
        QgsProject.instance().layersAdded.connect(self._added)
        QgsProject.instance().layersRemoved.connect(self._removed)
        self._added(QgsProject.instance().layerTreeRoot().layerOrder()[::-1])
        self._added(list(QgsProject.instance().mapLayers().values()))

    @property
    def pending(self) -> bool:
        return self._timer.isActive()

    def shut_down(self) -> None:
        self._timer.stop()
        QgsProject.instance().layersAdded.disconnect(self._added)
        QgsProject.instance().layersRemoved.disconnect(self._removed)
        for layer in self._layers():
            for signal in self._signals(layer):
                signal.disconnect(self._edited)
            layer.metadataChanged.disconnect(self._rewritten)
        self._watched.clear()

    @staticmethod
    def _signals(layer: QgsMapLayer) -> list[pyqtSignal]:
        names = _LAYER_SIGNALS + (_VECTOR_SIGNALS if isinstance(layer, QgsVectorLayer) else ())
        return [getattr(layer, name) for name in names]

    def _added(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            if layer.id() not in self._watched:
                self._watched.append(layer.id())
                for signal in self._signals(layer):
                    signal.connect(self._edited)
                layer.metadataChanged.connect(self._rewritten)
        self._soon()

    def _removed(self, ids: list[str]) -> None:
        self._watched = [watched for watched in self._watched if watched not in ids]
        self._soon()

    def _edited(self) -> None:
        if "station" in _columns(self.sender()) or any(
            box.findData(self.sender().id()) > 0 for box in self.boxes.values()
        ):
            self._soon()

    def _rewritten(self) -> None:
        """A run has replaced its file, so it is the newest."""
        self._watched.sort(key=self.sender().id().__eq__)
        self._edited()

    def _soon(self) -> None:
        self._timer.start()

    def _layers(self) -> list[QgsMapLayer]:
        """Newest first."""
        found = map(QgsProject.instance().mapLayer, reversed(self._watched))
        return [layer for layer in found if layer is not None]

    def refresh(self) -> None:
        self._timer.stop()
        for role, box in self.boxes.items():
            chosen = box.currentData()
            box.clear()
            box.addItem(tr("None") if role == "elevation" else tr("Automatic"))
            for layer in self._suited(role):
                box.addItem(run_title(layer), layer.id())
            box.setCurrentIndex(max(box.findData(chosen), 0))
        self.changed.emit()

    def _suited(self, role: str) -> list[QgsMapLayer]:
        return [layer for layer in self._layers() if layer.isValid() and _ROLES[role][1](layer)]

    def candidates(self, role: str) -> list[QgsMapLayer]:
        """The layer that the user chose for a role; else all that suit it, newest first."""
        chosen = self.boxes[role].currentData()
        if chosen is None and role == "elevation":
            return []
        return [layer for layer in self._suited(role) if chosen in (None, layer.id())]

    def point_layers(self) -> list[QgsVectorLayer]:
        return [
            layer
            for layer in self._layers()
            if layer.isValid() and "station" in _columns(layer) and not _columns(layer) & {"rain_mm", "statistic"}
        ]
