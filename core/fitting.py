"""From a record to the parameters of every model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .daily.models import MODELS
from .daily.sample import choose_sample, monthly_statistics
from .errors import ClimabrError
from .feedback import Feedback, usable
from .i18n import listed, tr
from .parameters import Parameters
from .records.quality import annual_totals_mm, warn_of_disagreement
from .records.record import DailyRecord, Flag
from .records.screening import screened_record
from .records.table_days import DailyTable
from .settings import FitSettings
from .spatial.correlation import NetworkSample
from .stations import Station, match_ids
from .validation.misfit import warn_of_misfit


def fit_network(
    stations: Sequence[Station], records: DailyTable, settings: FitSettings, feedback: Feedback
) -> list[Parameters]:
    """The parameters of each station whose record allows it."""
    matches = match_ids((station.id for station in stations), records.stations)
    if unlisted := sorted(set(records.stations) - set(matches.values())):
        feedback.info(
            tr(
                "These have records but are not among the stations, so they were left out: {stations}.",
                stations=listed(unlisted),
            )
        )

    network, annual_mm = NetworkSample(len(stations)), {}

    def fit(station: Station) -> Parameters:
        if station.id not in matches:
            raise ClimabrError(tr("the daily records have no row for it."))
        columns = records.read(matches[station.id])
        record = screened_record(station.id, columns, settings.max_mm, settings.screen, feedback)
        # A layer of whole numbers has lost the zeros that the records keep, and the id seeds the series.
        station = replace(station, id=max(station.id, matches[station.id], key=len))
        parameters = fit_station(station, record, settings, feedback)
        warn_of_misfit(parameters, record, feedback)
        network.add(parameters, choose_sample(record, settings))
        if "dur_h" not in columns:
            annual_mm[station] = annual_totals_mm(record)
        return parameters

    fitted = list(usable(feedback.steps(stations), fit, feedback, lambda station: station.id))
    feedback.info(tr("Stations fitted: {fitted} of {count}.", fitted=len(fitted), count=len(stations)))
    warn_of_disagreement(annual_mm, feedback)
    correlation = network.fit(feedback)
    return [replace(site, optional={**site.optional, **correlation}) for site in fitted]


def fit_station(station: Station, record: DailyRecord, settings: FitSettings, feedback: Feedback) -> Parameters:
    accumulated, implausible = record.count(Flag.ACCUMULATED), record.count(Flag.IMPLAUSIBLE)
    if accumulated or implausible:
        feedback.info(
            tr(
                "{station}: {accumulated} accumulated and {implausible} implausible (negative or above {most:g} mm) "
                "values were treated as missing.",
                station=station.id,
                accumulated=accumulated,
                implausible=implausible,
                most=settings.max_mm,
            )
        )
    sample = choose_sample(record, settings)
    monthly = monthly_statistics(sample.calendar, sample.rain_mm, sample.wet_threshold_mm)
    if not monthly.mean.any():
        raise ClimabrError(tr("it has no wet day. Check whether its zeros stand for missing days."))
    optional = {name: value for model in MODELS.values() for name, value in model.fit(sample, monthly).items()}
    return Parameters(station, monthly, sample.wet_threshold_mm, sample.years, optional)
