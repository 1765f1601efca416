"""The days as bars, in a window that zooms and scrolls."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QScrollBar

from ...core.base.i18n import tr
from ...core.charts.chart import BLUE, ORANGE, Chart
from ...core.charts.days import column_title, daily_chart, mirrored_daily_chart
from .reading import View
from .tabs import ChartTab, Menu

_EVERYTHING = 10**9


class SeriesTab(ChartTab):
    def __init__(self) -> None:
        super().__init__(self._series_menu, tr("This station has no days to show."))
        self.zoom, self.position = QComboBox(), QScrollBar(Qt.Orientation.Horizontal)
        spans = {
            tr("1 month"): 31,
            tr("3 months"): 92,
            tr("1 year"): 365,
            tr("10 years"): 3652,
            tr("Everything"): _EVERYTHING,
        }
        for title, days in spans.items():
            self.zoom.addItem(title, days)
        self.zoom.setCurrentIndex(2)
        self.zoom.currentIndexChanged.connect(self.redraw)
        self.position.valueChanged.connect(self.redraw)
        row = QHBoxLayout()
        row.addWidget(QLabel(tr("Zoom")))
        row.addWidget(self.zoom)
        row.addWidget(self.position, 1)
        self.column.insertLayout(1, row)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if turn := event.angleDelta().y():
            self.zoom.setCurrentIndex(
                min(max(self.zoom.currentIndex() + (-1 if turn > 0 else 1), 0), self.zoom.count() - 1)
            )

    def _windowed(self, days: int, make: Callable[..., Chart]) -> Chart:
        span = min(self.zoom.currentData(), days)
        self.position.blockSignals(True)
        self.position.setRange(0, days - span)
        self.position.setPageStep(span)
        self.position.setSingleStep(max(span // 10, 1))
        self.position.blockSignals(False)
        return make(window=slice(self.position.value(), self.position.value() + span))

    def _series_menu(self, view: View) -> Menu:
        record, series = view.evidence.record, view.evidence.series
        charts: dict[str, tuple[int, Callable[..., Chart]]] = {}
        for side, title, colour in ((series, tr("Generated rain"), BLUE), (record, tr("Observed rain"), ORANGE)):
            if side:
                charts[title] = (
                    side.calendar.days,
                    partial(daily_chart, side.calendar, side.usable_mm, title, "mm", colour=colour),
                )
        if record and series:
            days = min(record.calendar.days, series.calendar.days)
            charts[tr("Observed and generated rain")] = days, partial(mirrored_daily_chart, record, series)
        for name, values in view.evidence.days.items():
            if series and name != "rain_mm":
                title = column_title(name)
                charts[title] = len(values), partial(daily_chart, series.calendar, values, title, "", colour=BLUE)
        return {title: partial(self._windowed, *chart) for title, chart in charts.items()}
