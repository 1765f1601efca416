from pathlib import Path

import pytest
from qgis.core import QgsProcessingException
from running import Recorder, memory_layer, rows_of, run

CASES = Path(__file__).parents[2] / "cases" / "numbers"
RIGHT_MM = 1200 * 10**0.16 / (60 + 15) ** 0.8  # 54.84, in an hour and 10 years


def storm(table):
    rows = rows_of(run("designstorm", log := Recorder(), INPUT=table, OUTPUT="memory:")["OUTPUT"])
    return {row["station"] for row in rows}, sum(row["rain_mm"] for row in rows), log.text


@pytest.mark.parametrize(
    ("case", "station"), [("idf-k-with-thousands-point", "X"), ("idf-titled-estacao", "Vila Alta")]
)
def test_an_equation_typed_in_brazil_gives_its_storm(case, station):
    stations, rain_mm, log = storm(CASES / f"{case}.csv")
    assert (stations, rain_mm) == ({station}, pytest.approx(RIGHT_MM))
    assert "plausible" not in log


def test_an_equation_in_other_units_is_named_by_the_depth_that_it_gives():
    assert "0.91 mm in 60 minutes" in storm(CASES / "idf-k-in-mm-per-minute.csv")[2]
    for k, b in ((1.2, 15.0), (45.4, 0.25), (72_000.0, 15.0)):  # read as a decimal, t in hours, and × 60 twice
        assert "not plausible" in storm(memory_layer([{"k": k, "a": 0.16, "b": b, "c": 0.8}]))[2]


@pytest.mark.parametrize("periods", ["2,333; 10.000", [2.333, 10_000]])
def test_periods_reach_the_curves(periods):
    table = run("idf", INPUT=CASES / "years-of-zeros.csv", DURATIONS="60; 1.440", PERIODS=periods, OUTPUT="memory:")
    found = {(row["minutes"], row["period"]) for row in rows_of(table["OUTPUT"])}
    assert found == {(60, 2.333), (60, 10_000), (1440, 2.333), (1440, 10_000)}


def test_periods_with_two_readings_stop_the_run():
    with pytest.raises(QgsProcessingException, match='"10000" or "10"'):
        run("idf", INPUT=CASES / "years-of-zeros.csv", PERIODS="10.000", OUTPUT="memory:")
