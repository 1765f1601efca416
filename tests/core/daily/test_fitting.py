import numpy as np
import pandas as pd
import pytest
from samples import generated, random_record

from climabr.core.base.errors import ClimabrError
from climabr.core.base.settings import FitSettings, Gaps, Model
from climabr.core.daily.fitting import fit_station
from climabr.core.tables.parameters import Parameters
from climabr.core.tables.record import Flag
from climabr.core.tables.stations import Station


def fit(record, log, **settings):
    fitted = fit_station(Station("A"), record, FitSettings(**settings), log)
    return Parameters.from_row(fitted.station, fitted.to_row())


def test_the_monthly_numbers_are_those_of_pandas(log):
    record = random_record()
    monthly = fit(record, log, wet_threshold_mm=1.0).monthly
    rain = pd.Series(record.rain_mm, pd.DatetimeIndex(record.calendar.dates))
    wet = rain >= 1
    depths = rain[wet].groupby(lambda day: day.month)
    for ours, theirs in ((monthly.mean, depths.mean()), (monthly.sd, depths.std()), (monthly.skew, depths.skew())):
        assert ours == pytest.approx(theirs.to_numpy())
    for ours, before in ((monthly.pww, True), (monthly.pwd, False)):
        assert ours == pytest.approx(wet[wet.shift() == before].groupby(lambda day: day.month).mean().to_numpy())


def test_accumulated_and_implausible_values_are_missing_and_counted(log):
    record = random_record()
    record.rain_mm[[10, 400, 800]] = 300, 979, 55
    record.flags[[10, 800]] = Flag.ACCUMULATED, Flag.DOUBTFUL
    record.flag_implausible(600)
    fitted = fit(record, log)
    assert "1 accumulated and 1 implausible" in log.text
    assert fitted.years == 10
    record.rain_mm[:730] = np.nan
    assert fitted.monthly.mean == pytest.approx(fit(record, log).monthly.mean)


def test_complete_months_save_a_record_with_a_gap_in_every_year(log):
    record = random_record()
    record.rain_mm[record.calendar.month_edges[:-1:13]] = np.nan
    with pytest.raises(ClimabrError, match="0 complete years and 10 are needed"):
        fit(record, log)
    assert fit(record, log, gaps=Gaps.COMPLETE_MONTHS).years == 11


@pytest.mark.parametrize("model", Model)
def test_a_rainless_month_and_one_with_a_single_wet_day_fit_and_generate(model, log):
    record = random_record()
    month = record.calendar.month_index
    record.rain_mm[(month == 7) | (month == 8)] = 0
    record.rain_mm[np.flatnonzero(month == 8)[40]] = 12.5
    calendar, rain = generated(fit(record, log), years=2000, model=model)
    assert np.isfinite(rain).all()
    assert not rain[calendar.month_index == 7].any()
    september = rain[calendar.month_index == 8]
    assert september[september > 0].mean() == pytest.approx(12.5, rel=0.1)
    expected = 2000 / 12
    assert (september > 0).sum() == pytest.approx(expected, abs=5 * expected**0.5)


@pytest.mark.parametrize("years", [1, 3, 10])
def test_a_desert_gauge_with_a_short_record_generates_in_every_model(years, log):
    record = random_record(years=years)
    record.rain_mm[np.random.default_rng(1).random(record.calendar.days) > 0.14] = 0  # 15 wet days a year
    fitted = fit(record, log, min_years=1)
    for model in Model:
        rain = generated(fitted, years=1000, model=model)[1]
        assert rain.min() == 0
        assert rain.sum() / 1000 == pytest.approx(record.rain_mm.sum() / years, rel=0.1)


def test_a_record_of_zeros_is_refused(log):
    record = random_record()
    record.rain_mm[:] = 0
    with pytest.raises(ClimabrError, match="no wet day"):
        fit(record, log)
