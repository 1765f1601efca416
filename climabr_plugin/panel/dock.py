"""The dock: which station is in view, and which tab shows it."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QCompleter,
    QDockWidget,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...core.base.errors import ClimabrError
from ...core.base.i18n import tr
from ...core.tables.stations import Station
from ..chart_view import ChartView
from ..icons import icon
from ..layers.source import LayerSource
from ..rasters.elevation import ElevationFile
from .days_tab import DaysTab
from .layers import LayerChoice
from .map_link import MapLink
from .reading import View, list_stations, view_site, view_station
from .series_tab import SeriesTab
from .tabs import ChartTab, extremes_menu, idf_menu, months_menu, record_menu
from .tasks import Background
from .welcome import Welcome


class _Pages(QStackedWidget):
    def hasHeightForWidth(self) -> bool:
        """Or its wrapped labels would have a scroll area give it its ideal height, and not what there is."""
        return False


class StationPanel(QDockWidget):
    study_wanted = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, parent: QWidget | None = None) -> None:
        super().__init__("CLIMABR", parent)
        self.setObjectName("ClimabrStationPanel")
        self.view: View | str = ""
        self._wanted: Station | None = None  # a listed station, or a clicked site
        self._is_site = False
        self._drawn: set[int] = set()  # the tabs that show `view` already
        self._listing, self._reading = Background(self._list, self._show), Background(self._show, self._show)

        self.map, self.layers = MapLink(canvas, self), LayerChoice()
        self.search, self.caption, self.tabs = QComboBox(), QLabel(), QTabWidget()
        self.welcome, self.pages = Welcome(), _Pages()
        self._lay_out()
        self.search.activated.connect(self.choose)
        self.map.station_clicked.connect(self.choose)
        self.map.place_clicked.connect(self.generate_at)
        self.map.missed.connect(lambda: self.caption.setText(tr("There is no station there. Click nearer to one.")))
        self.tabs.currentChanged.connect(self._fill_tab)
        self.layers.changed.connect(self._follow_layers)
        self.visibilityChanged.connect(self._follow_visibility)

    def _lay_out(self) -> None:
        self.search.setEditable(True)
        self.search.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.search.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.search.lineEdit().setPlaceholderText(tr("Search by code or name"))
        self.search.completer().setFilterMode(Qt.MatchFlag.MatchContains)
        self.search.completer().setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        self.caption.setTextFormat(Qt.TextFormat.PlainText)
        self.caption.setWordWrap(True)
        no_year = tr("This station has no complete year to show.")
        self.tabs.addTab(
            ChartTab(record_menu, tr("There is no observed record here. See the other tabs.")), tr("Record")
        )
        self.tabs.addTab(ChartTab(months_menu, no_year), tr("Months"))
        self.tabs.addTab(SeriesTab(), tr("Series"))
        self.tabs.addTab(ChartTab(extremes_menu, no_year), tr("Extremes"))
        self.tabs.addTab(ChartTab(idf_menu, tr("IDF curves need five complete years.")), "IDF")
        self.tabs.addTab(DaysTab(), tr("Days"))
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setStyleSheet("QTabBar::tab { min-width: 0; padding: 4px 7px }")
        for tab in map(self.tabs.widget, range(self.tabs.count())):
            tab.layout().setContentsMargins(3, 3, 3, 3)

        tools, page = QHBoxLayout(), QWidget()
        study = QPushButton(icon("start"), tr("Study"))
        study.setToolTip(tr("Study a place on the map"))
        for button in (study, self.welcome.pick_button):
            button.clicked.connect(self.study_wanted)
        tools.addWidget(study)
        tools.addWidget(self.map.pick_button)
        tools.addWidget(self.map.site_button)
        column = QVBoxLayout(page)
        column.setContentsMargins(2, 2, 2, 2)
        column.setSpacing(3)
        column.addLayout(tools)
        column.addWidget(self.search)
        column.addWidget(self.caption)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.layers)
        self.pages.addWidget(self.welcome)
        self.pages.addWidget(page)
        # Beside other docks on a small screen the panel scrolls, and does not push the status bar off it.
        frame, content = QScrollArea(), QWidget()
        QVBoxLayout(content).addWidget(self.pages)
        content.layout().setContentsMargins(0, 0, 0, 0)
        frame.setWidgetResizable(True)
        frame.setFrameShape(QScrollArea.Shape.NoFrame)
        frame.setWidget(content)
        frame.setMinimumWidth(self.pages.minimumSizeHint().width())
        self.setWidget(frame)

    @property
    def busy(self) -> bool:
        return self.layers.pending or self._listing.busy or self._reading.busy

    def shut_down(self) -> None:
        self.visibilityChanged.disconnect(self._follow_visibility)
        self.layers.shut_down()
        self.map.shut_down()
        for background in (self._listing, self._reading):
            background.cancel(wait=True)

    def _snapshots(self, role: str) -> list[LayerSource]:
        return [LayerSource.snapshot(layer) for layer in self.layers.candidates(role)]

    def _follow_visibility(self, visible: bool) -> None:
        if visible:
            self.layers.refresh()
        else:
            self.map.release()

    def _follow_layers(self) -> None:
        if self.isHidden():
            return
        points = [LayerSource.snapshot(layer) for layer in self.layers.point_layers()]
        tables = self._snapshots("records") + self._snapshots("series")
        self.pages.setCurrentIndex(1 if points or tables else 0)
        self.map.site_button.setEnabled(bool(self.layers.candidates("gauges")))
        self._listing.start(partial(list_stations, points, tables, QgsProject.instance().transformContext()))

    def _list(self, stations: list[Station]) -> None:
        self.map.stations = stations
        self.search.clear()
        self.search.addItems([station.title for station in self.map.stations])
        ids = [station.id for station in self.map.stations]
        if self._wanted and self._is_site and self.layers.candidates("gauges"):
            self.generate_at(self._wanted.lon, self._wanted.lat)
        elif ids:
            self.choose(ids.index(self._wanted.id) if self._wanted and self._wanted.id in ids else 0)
        else:
            self._reading.cancel()
            self.map.release()
            self._wanted = None
            self._show(tr("The project's layers have no station."))

    def choose(self, index: int) -> None:
        """Shows the station at this place in the list."""
        station = self.map.stations[index]
        self.search.setCurrentIndex(index)
        self._await(station, is_site=False)
        self._reading.start(partial(view_station, station, self._snapshots("records"), self._snapshots("series")))

    def generate_at(self, lon: float, lat: float) -> None:
        if not (gauges := self._snapshots("gauges")):
            return
        site = Station(f"{lat:.4f}, {lon:.4f}", None, lon, lat)
        self.search.setCurrentIndex(-1)
        self.search.setEditText(site.id)
        self._await(site, is_site=True)
        try:
            dem = next(map(ElevationFile.of, self.layers.candidates("elevation")), None)
        except ClimabrError as error:
            self._show(str(error))
        else:
            self._reading.start(partial(view_site, site, gauges, dem, QgsProject.instance().transformContext()))

    def _await(self, station: Station, is_site: bool) -> None:
        self._reading.cancel()
        self._wanted, self._is_site = station, is_site
        self.map.mark(station)
        self._show(tr("Reading…"))  # never the last station's numbers under this one's name

    def _show(self, view: View | str) -> None:
        self.view = view
        self.caption.setText("" if isinstance(view, str) else view.caption)
        for chart in self.findChildren(ChartView):
            chart.subject = "" if isinstance(view, str) else f"{view.station.title}. {view.origin}"
        self._drawn.clear()
        if (
            isinstance(view, View)
            and view.evidence.series
            and not view.evidence.record
            and self.tabs.currentIndex() == 0
        ):
            self.tabs.setCurrentIndex(1)
        self._fill_tab()

    def _fill_tab(self) -> None:
        if self.tabs.currentIndex() not in self._drawn:
            self._drawn.add(self.tabs.currentIndex())
            self.tabs.currentWidget().display(self.view)
