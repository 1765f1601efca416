import pytest
from samples import classic_parameters

from climabr.core.base.errors import ClimabrError
from climabr.core.tables import columns
from climabr.core.tables.parameters import Parameters
from climabr.core.tables.reference import thesis_months
from climabr.core.tables.reference.example import example_parameters


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("pww_03", 1.2, "between 0 and 1"),
        ("pwd_12", -0.1, "between 0 and 1"),
        ("mean_01", -3.0, "negative"),
        ("sd_07", -1.0, "negative"),
        ("mean_02", 0.0, "at least 0.2 mm"),
        ("skew_05", None, "empty"),
        ("sd_05", "a lot", "not a number"),
        ("mean_05", float("inf"), "not a number"),
    ],
)
def test_a_bad_number_is_named_with_its_cause(column, value, cause):
    with pytest.raises(ClimabrError, match=f"{column}.*{cause}"):
        classic_parameters(**{column: value})


def test_a_newer_format_is_refused():
    with pytest.raises(ClimabrError, match="format 99"):
        classic_parameters(format=99)


def test_numbers_typed_as_text_are_read():
    assert classic_parameters(mean_01="14,7").annual_mm == classic_parameters().annual_mm


def test_a_row_survives_a_round_trip():
    row = classic_parameters(delta=4.0, years=30, wet_mm=1.0).to_row()
    assert Parameters.from_row(classic_parameters().station, row).to_row() == pytest.approx(row, nan_ok=True)


def test_every_column_fits_a_shapefile():
    schemas = [value for value in vars(columns).values() if isinstance(value, tuple)]
    schemas = [schema for schema in schemas if isinstance(schema[0], columns.Column)]
    assert max(len(column.name) for schema in schemas for column in schema) == 10


def test_the_example_implies_the_rain_of_the_thesis_wet_days():
    gauges = example_parameters()
    assert len(gauges) == 11
    for gauge in gauges:
        observed = sum(float(month["mean"]) * float(month["wet_days"]) for month in thesis_months(gauge.station.id))
        # The thesis averages each year's probabilities, which is not quite the probability over all years.
        assert gauge.annual_mm == pytest.approx(observed, rel=0.06)
