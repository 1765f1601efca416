"""A widget that shows a chart, saves it and copies its numbers."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QLocale, QSize, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QPaintEvent
from qgis.PyQt.QtWidgets import (
    QApplication,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ..core.base.errors import ClimabrError
from ..core.base.i18n import tr
from ..core.charts.chart import Chart, figure_of, pixels_of, save_chart
from ..core.storage.staging import staged

_NARROWEST_IN = 4.9  # a narrower chart is shrunk, so that its title and legend fit


class _Canvas(QWidget):
    """Draws at the widget's size and pixel density. A chart keeps its white paper in a dark theme."""

    def __init__(self) -> None:
        super().__init__()
        self.content: Chart | str = ""
        self._drawn: tuple[object, ...] = ()
        self._picture = QImage()
        self.setMinimumSize(280, 130)
        self.message = QLabel()  # a label, since themes colour those and not a painter's pen
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setWordWrap(True)
        QVBoxLayout(self).addWidget(self.message)

    def sizeHint(self) -> QSize:
        return QSize(560, 360)

    def paintEvent(self, event: QPaintEvent) -> None:
        if isinstance(self.content, Chart):
            painter = QPainter(self)
            painter.drawImage(0, 0, self._rendered(self.content))
            painter.end()

    def _rendered(self, chart: Chart) -> QImage:
        dpi, density = min(self.logicalDpiX(), self.width() / _NARROWEST_IN), self.devicePixelRatioF()
        state = (chart.draw, self.size(), density)
        if state != self._drawn:
            pixels = pixels_of(figure_of([chart], (self.width() / dpi, self.height() / dpi)), dpi * density)
            rows, columns, _ = pixels.shape
            data = pixels.tobytes()
            self._picture = QImage(data, columns, rows, QImage.Format.Format_RGBA8888).copy()
            self._picture.setDevicePixelRatio(density)
            self._drawn = state
        return self._picture


class ChartView(QWidget):
    def __init__(self, content: Chart | str = "", subject: str = "") -> None:
        super().__init__()
        self.subject = subject  # the station and the run, for a saved chart
        self.canvas = _Canvas()
        self.save_button, self.copy_button = QPushButton(tr("Save chart…")), QPushButton(tr("Copy numbers"))
        self.save_button.clicked.connect(self._ask_to_save)
        self.copy_button.clicked.connect(self._copy)
        buttons = QHBoxLayout()
        buttons.addStretch()
        for button in (self.copy_button, self.save_button):
            button.setAutoDefault(False)
            buttons.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.canvas, 1)
        layout.addLayout(buttons)
        self.display(content)

    @property
    def chart(self) -> Chart | None:
        return self.canvas.content if isinstance(self.canvas.content, Chart) else None

    def display(self, content: Chart | str) -> None:
        """Shows a chart, or the reason why there is none."""
        self.canvas.content = content
        self.canvas.message.setText(content if isinstance(content, str) else "")
        self.canvas.message.setVisible(isinstance(content, str))
        for button in (self.save_button, self.copy_button):
            button.setEnabled(self.chart is not None)
        self.canvas.update()

    def _copy(self) -> None:
        if self.chart:
            QApplication.clipboard().setText(self.chart.as_text(str(QLocale().decimalPoint())))

    def _ask_to_save(self) -> None:
        chart = self.chart
        name, kind = QFileDialog.getSaveFileName(self, tr("Save chart…"), "", "PNG (*.png);;SVG (*.svg);;PDF (*.pdf)")
        if not (name and chart):
            return
        path = Path(name if Path(name).suffix else f"{name}.{kind[:3].lower()}")
        try:
            with staged(path) as file:
                save_chart(chart, file, self.subject)
        except ClimabrError as error:
            QMessageBox.warning(self, "CLIMABR", str(error))
