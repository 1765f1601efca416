"""The tabs that offer a choice of charts."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ...core.base.i18n import tr
from ...core.charts import comparison as compare
from ...core.charts.chart import Chart
from ...core.charts.days import column_title, gaps_chart, monthly_storm_chart
from ...core.charts.idf_report import idf_chart
from ...core.charts.rain import annual_totals_chart
from ...core.validation.findings import MEANINGS
from ...core.validation.summary import MONTHLY
from ..chart_view import ChartView
from .reading import View

Menu = dict[str, Callable[[], Chart]]


class ChartTab(QWidget):
    """`menu` gives the charts that a station has, by title. Only the chosen one is made."""

    def __init__(self, menu: Callable[[View], Menu], nothing: str) -> None:
        super().__init__()
        self._make_menu, self._nothing = menu, nothing
        self._menu: Menu = {}
        self.choice, self.view = QComboBox(), ChartView()
        self.choice.setMaxVisibleItems(25)
        self.choice.currentIndexChanged.connect(self.redraw)
        self.column = QVBoxLayout(self)
        self.column.addWidget(self.choice)
        self.column.addWidget(self.view, 1)

    def display(self, view: View | str) -> None:
        """Shows a station, or a message in its place."""
        self._menu = {} if isinstance(view, str) else self._make_menu(view)
        if self._menu:  # the choice outlives a station that lacks it
            chosen = self.choice.currentText()
            self.choice.blockSignals(True)
            self.choice.clear()
            self.choice.addItems(list(self._menu))
            self.choice.setCurrentText(chosen)
            self.choice.blockSignals(False)
            self.redraw()
        else:
            self.view.display(view if isinstance(view, str) else self._nothing)
        self.choice.setEnabled(bool(self._menu))

    def redraw(self) -> None:
        if make := self._menu.get(self.choice.currentText()):
            self.view.display(make())


def record_menu(view: View) -> Menu:
    record, observed = view.evidence.record, view.evidence.comparison.observed
    menu: Menu = {tr("Gaps"): partial(gaps_chart, record)} if record else {}
    if observed:
        menu[tr("Annual totals")] = partial(annual_totals_chart, observed.years)
    return menu


def months_menu(view: View) -> Menu:
    evidence, menu = view.evidence, Menu()
    comparison = evidence.comparison
    titles = {name: tr(MEANINGS[name, True].label) for name in MONTHLY} if comparison.statistics else {}
    for name, title in titles.items():
        compared, reference = comparison.statistics[name, True], None
        if view.interpolated:
            compared = replace(compared, observed=view.interpolated.monthly.statistic(name))
            reference = tr("Interpolated")
        menu[title] = partial(compare.monthly_chart, name, compared, reference)
    if comparison.observed and comparison.generated:
        for name, title in titles.items():
            chart = partial(compare.regression_chart, name, comparison.statistics[name, True])
            menu[tr("Regression: {statistic}", statistic=title)] = chart
    if evidence.series and evidence.storms:
        for name in ("dur_h", "peak_mmh", "ip", "tp"):
            menu[column_title(name)] = partial(monthly_storm_chart, evidence, evidence.series.calendar, name)
    return menu


def idf_menu(view: View) -> Menu:
    generated, cetesb = view.idf
    menu: Menu = {}
    if generated:
        title = tr("From the generated storms")
        menu[title] = partial(idf_chart, generated, title, cetesb)
    if cetesb:
        title = tr("From the record, by CETESB ratios")
        menu[title] = partial(idf_chart, cetesb, title)
    return menu


def extremes_menu(view: View) -> Menu:
    comparison = view.evidence.comparison
    if not comparison.statistics:
        return {}
    return {
        tr("Wettest day of the year"): partial(compare.maxima_chart, comparison),
        tr("Wettest five days of the year"): partial(compare.five_day_maxima_chart, comparison),
        tr("Annual totals"): partial(compare.totals_chart, comparison),
        tr("Wet-day quantiles"): partial(compare.quantile_chart, comparison),
        tr("Dry spells"): partial(compare.spell_chart, comparison, False),
        tr("Dry spells in the wet season"): partial(compare.season_spell_chart, comparison),
        tr("Wet spells"): partial(compare.spell_chart, comparison, True),
    }
