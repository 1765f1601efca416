"""From a record to the parameters of every model."""

from __future__ import annotations

from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import tr
from ..base.settings import FitSettings
from ..tables.parameters import Parameters
from ..tables.record import DailyRecord, Flag
from ..tables.stations import Station
from .models import MODELS
from .sample import choose_sample, monthly_statistics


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
