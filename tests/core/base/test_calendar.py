import calendar
import datetime

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from climabr.core.base.calendar import Calendar, blocks, to_dates


@given(st.integers(1, 9990), st.integers(1, 5))
def test_days_are_those_of_the_standard_library(first, years):
    columns = Calendar(first, years).date_columns()
    start = datetime.date(first, 1, 1)
    days = [start + datetime.timedelta(n) for n in range((datetime.date(first + years, 1, 1) - start).days)]
    assert columns["date"].tolist() == days
    assert list(zip(columns["year"], columns["month"], columns["day"])) == [(d.year, d.month, d.day) for d in days]


def test_ten_thousand_years_have_the_gregorian_leap_days():
    assert sum(block.days for block in blocks(2001, 10_000)) == 3_650_000 + calendar.leapdays(2001, 12_001)


def test_a_day_that_does_not_exist_has_no_date():
    dates = to_dates([2000, 1900, 2001, 2001, np.nan], [2, 2, 13, 4, 1], [29, 29, 1, 1.5, 1])
    assert dates.astype(str).tolist() == ["2000-02-29", "NaT", "NaT", "NaT", "NaT"]
