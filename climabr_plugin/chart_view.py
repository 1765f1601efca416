"""A widget that shows a chart at its own size and pixel density."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QPainter, QPaintEvent, QPixmap
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QSizePolicy, QWidget

from ..core.charts.chart import Chart, figure_of, png_of, save_chart
from ..core.errors import ClimabrError
from ..core.i18n import tr
from .tables.staging import Stage, writing


class ChartView(QWidget):
    def __init__(self, chart: Chart, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.chart = chart
        self._picture, self._picture_size = QPixmap(), QSize()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(360, 220)

    def sizeHint(self) -> QSize:
        return QSize(720, 420)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._picture_size != self.size():
            dpi, density = self.logicalDpiX(), self.devicePixelRatioF()
            figure = figure_of([self.chart], (self.width() / dpi, self.height() / dpi))
            self._picture.loadFromData(png_of(figure, dpi * density))
            self._picture.setDevicePixelRatio(density)
            self._picture_size = self.size()
        QPainter(self).drawPixmap(0, 0, self._picture)

    def ask_to_save(self) -> None:
        name, kind = QFileDialog.getSaveFileName(
            self, tr("Save the chart"), "", "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"
        )
        if not name:
            return
        try:
            self.save(Path(name if Path(name).suffix else f"{name}.{kind[:3].lower()}"))
        except ClimabrError as error:
            QMessageBox.warning(self, "CLIMABR", str(error))

    def save(self, path: Path) -> None:
        with writing(path):
            stage = Stage(path.parent)
            try:
                save_chart(self.chart, stage.folder / path.name)
                stage.publish()
            finally:
                stage.discard()
