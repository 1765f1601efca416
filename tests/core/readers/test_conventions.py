"""01/02/2003 and 1.234 are settled by the file, then by the user, or refused."""

import numpy as np
import pytest

from climabr.core.base.errors import ClimabrError
from climabr.core.base.settings import Conventions, DateOrder, DecimalMark, ImportSettings
from climabr.core.readers.importing import read_records


@pytest.fixture
def read(tmp_path, log):
    def write_and_read(text, **conventions):
        (tmp_path / "a.csv").write_text(text)
        (gauge,) = read_records([tmp_path], ImportSettings(conventions=Conventions(**conventions)), log)
        return gauge

    return write_and_read


@pytest.mark.parametrize(
    ("dates", "order", "first"),
    [
        ("01/02/2003 03/05/2003", DateOrder.DAY_FIRST, "2003-02-01"),
        ("01/02/2003 03/05/2003", DateOrder.MONTH_FIRST, "2003-01-02"),
        ("01/02/2003 02/02/2003", DateOrder.DETECT, "2003-02-01"),
        ("01/02/2003 02/02/2003", DateOrder.MONTH_FIRST, "2003-01-02"),
        ("01/02/2003 13/02/2003", DateOrder.MONTH_FIRST, "2003-02-01"),
    ],
)
def test_date_order(read, dates, order, first):
    text = "station;date;rain\n" + "".join(f"A;{date};1\n" for date in dates.split())
    assert read(text, date_order=order).record.summary()["first"] == np.datetime64(first)


def test_an_agencys_single_day_has_the_day_first(read):
    gauge = read("Dia,Hora,HBV,15 min\n01/02/2020,00:15:00,,1.0\n01/02/2020,00:30:00,,0.0\n")
    assert gauge.intervals.start[0].astype("datetime64[m]") == np.datetime64("2020-02-01T00:00")


@pytest.mark.parametrize(
    ("separator", "cells", "mark", "first"),
    [
        (";", "1.234 12", DecimalMark.COMMA, 1234),
        (";", "1.234 12", DecimalMark.POINT, 1.234),
        (";", "1.234 0.5", DecimalMark.COMMA, 1.234),
        (";", "1.234 0,5", DecimalMark.DETECT, 1234),
        (";", "1.234 2.345,6", DecimalMark.DETECT, 1234),
        (";", "1,234 12", DecimalMark.DETECT, 1.234),
        (",", "1.234 12", DecimalMark.DETECT, 1.234),
    ],
)
def test_decimal_mark(read, separator, cells, mark, first):
    rows = [
        ("station", "date", "flow"),
        *(("A", f"2001-01-0{day + 1}", cell) for day, cell in enumerate(cells.split())),
    ]
    assert read("\n".join(map(separator.join, rows)), decimal_mark=mark).record.others["flow_m3s"][0] == first


@pytest.mark.parametrize(
    ("rows", "parameter"),
    [
        ("A;01/02/2003;1\nA;03/05/2003;1", "01/02/2003.*DATE_ORDER"),
        ("A;2001-01-01;1.234\nA;2001-01-02;0", r"1\.234.*DECIMAL"),
    ],
)
def test_a_refusal_names_the_value_and_the_parameter(read, rows, parameter):
    with pytest.raises(ClimabrError, match=parameter):
        read(f"station;date;rain\n{rows}")


def test_a_stray_year_is_named(read, log):
    read("station,date,rain\nA,2001-01-01,1\nA,2101-01-02,1\n")
    assert "2101-01-02" in log.warnings[0]
