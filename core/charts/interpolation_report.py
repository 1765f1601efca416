"""The report of an interpolation: how well each method finds the gauges that it is not given."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial.distance import pdist

from ..base.arrays import FloatArray
from ..base.i18n import tr, translatable
from ..base.settings import METHOD_NAMES, Method
from ..spatial.interpolation import Interpolator
from ..spatial.kriging import Kriging, LocalKriging
from ..spatial.neighbours import patches
from ..tables.columns.common import ANNUAL_RAIN, NAME, STATION, Column, Kind
from ..tables.geometry import lon_lat
from ..tables.stations import Station
from .chart import BLUE, GREY, ORANGE, Chart
from .report import open_report

_SCORES = (
    Column("method", translatable("Method"), Kind.TEXT),
    Column("absolute", translatable("Mean absolute error (%)")),
    Column("bias", translatable("Mean error (%)")),
    Column("worst", translatable("Largest error (%)")),
)
_MOST_SITES_DRAWN = 500
_MOST_PAIRED = 1500  # of a larger network, the variogram shows one part


def write_interpolation_report(
    path: Path, interpolator: Interpolator, sites: Sequence[Station], with_terrain: bool, settings: str
) -> None:
    with open_report(path, tr("Rainfall at ungauged sites"), settings) as report:
        gauges = interpolator.gauges
        report.paragraph(
            tr(
                "Method used: {method}. Gauges: {count}.",
                method=tr(METHOD_NAMES[interpolator.method]),
                count=len(gauges),
            )
        )
        if with_terrain:
            report.paragraph(interpolator.terrain_verdict())
        if len(gauges) < 2:
            report.paragraph(tr("With one gauge, every site gets its parameters, and the error is only typical."))
            return
        methods = [method for method in Method if method != Method.KRIGING or interpolator.kriged_annual]
        names = [tr(METHOD_NAMES[method]) for method in methods]
        errors = [100 * np.expm1(interpolator.annual_estimator(method).left_out_errors()[:, 0]) for method in methods]
        annual_mm = np.exp(interpolator.log_annual[:, 0])

        report.heading(tr("Leave-one-out errors"))
        report.paragraph(
            tr(
                "Each gauge's mean annual rain is estimated from the other gauges. Expect errors like these at sites "
                "among the gauges, and larger ones outside them. Kriging's covariance and terrain were chosen on all "
                "the gauges, which flatters it a little."
            )
        )
        scores = [
            {"method": name, "absolute": np.abs(error).mean(), "bias": error.mean(), "worst": np.abs(error).max()}
            for name, error in zip(names, errors)
        ]
        report.table(_SCORES, scores)
        report.charts([_scatter(name, annual_mm, error) for name, error in zip(names, errors)], cell_in=(4.2, 3.8))
        stations = [gauge.station for gauge in gauges]
        report.charts(
            [_error_map(name, stations, error, sites) for name, error in zip(names, errors)], cell_in=(4.2, 3.6)
        )
        report.note(tr("The area of a circle follows the size of its error."))
        if interpolator.kriged_annual:
            report.heading(tr("Variogram"))
            report.charts([_variogram(interpolator.kriged_annual.kriging)], columns=1, cell_in=(7, 3.8))
            report.note(tr("Of the logarithm of annual rain, less the part that terrain explains where it is used."))

        report.heading(tr("Error at each gauge (%)"))
        by_method = [Column(str(method), METHOD_NAMES[method]) for method in methods]
        rows = (
            {**station.columns(), "annual_mm": annual_mm[row], **{c.name: e[row] for c, e in zip(by_method, errors)}}
            for row, station in enumerate(stations)
        )
        report.table([STATION, NAME, ANNUAL_RAIN, *by_method], rows)


def _scatter(title: str, observed_mm: FloatArray, error_pc: FloatArray) -> Chart:
    estimated_mm = observed_mm * (1 + error_pc / 100)

    def draw(axes: Axes) -> None:
        ends = 0.85 * observed_mm.min(), 1.1 * observed_mm.max()
        axes.plot(ends, ends, color=GREY, linewidth=0.8, label=tr("No error"))
        axes.plot(observed_mm, estimated_mm, "o", color=BLUE, markersize=4, alpha=0.7, label=tr("Gauges"))

    return Chart(title, tr("Observed (mm a year)"), tr("Estimated (mm a year)"), draw)


def _error_map(title: str, gauges: Sequence[Station], error_pc: FloatArray, sites: Sequence[Station]) -> Chart:
    lon, lat = lon_lat(gauges)

    def draw(axes: Axes) -> None:
        for side, colour, label in ((error_pc >= 0, BLUE, tr("Too wet")), (error_pc < 0, ORANGE, tr("Too dry"))):
            size = 3 + 3 * np.minimum(np.abs(error_pc[side]), 100)
            axes.scatter(lon[side], lat[side], size, colour, alpha=0.65, linewidths=0, label=label)
        if len(sites) <= _MOST_SITES_DRAWN:
            axes.plot(*lon_lat(sites), "+", color="black", markersize=4, markeredgewidth=0.6, label=tr("Sites"))
        axes.set_aspect(1 / np.cos(np.radians(lat.mean())), adjustable="datalim")

    return Chart(title, tr("Longitude (°)"), tr("Latitude (°)"), draw)


def _variogram(kriging: Kriging | LocalKriging) -> Chart:
    gauged, covariance = kriging.gauged, kriging.covariance
    gauged = gauged[patches(gauged.positions_km, _MOST_PAIRED, 1)[0]]
    residuals = gauged.values - gauged.drift @ kriging.drift_coefficients
    distance_km, halves = pdist(gauged.positions_km), pdist(residuals, "sqeuclidean") / 2
    nearer = np.argsort(distance_km)[: len(distance_km) * 3 // 4]  # the longest distances have too few gauges
    classes = np.array_split(nearer, min(15, len(nearer) // 5))
    centres, observed = ([float(values[pairs].mean()) for pairs in classes] for values in (distance_km, halves))
    curve_km = np.linspace(0, centres[-1] * 1.05, 100)
    fitted = kriging.sill[0] * (1 + covariance.nugget + gauged.noise.mean() - covariance.correlation(curve_km))

    def draw(axes: Axes) -> None:
        axes.plot(centres, observed, "o", color=BLUE, label=tr("Pairs of gauges"))
        axes.plot(curve_km, fitted, color=ORANGE, label=tr("Exponential, range {km:.0f} km", km=covariance.range_km))
        axes.set_ylim(bottom=0)

    return Chart(tr("Variogram"), tr("Distance (km)"), tr("Semivariance"), draw)
