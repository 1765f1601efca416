"""Other programs' files, read back as those programs read them."""

import numpy as np
import pyswmm
import pytest
from qgis.core import QgsProcessingException
from running import Recorder, memory_layer, rows_of, run, typed_parameters

from climabr.core.exports.names import file_stems
from climabr.core.exports.weather import Weather
from climabr.core.readers.text.sources import open_sources

PROJECT = """[OPTIONS]
FLOW_UNITS CMS
START_DATE 01/01/2001
END_DATE 01/02/2003
WET_STEP 0:05:00
ROUTING_STEP 0:05:00
[RAINGAGES]
gauge VOLUME 0:15 1.0 FILE "{file}" 007 MM
[SUBCATCHMENTS]
field gauge out 1 50 100 1 0
[SUBAREAS]
field 0.01 0.1 1 1 25 OUTLET
[INFILTRATION]
field 50 5 4 7 0
[OUTFALLS]
out 0 FREE
"""


def par_text(tmax=86):
    def row(label, value):
        return f"{label:<8}" + f"{value:6.2f}" * 12

    heat = [row(" TMAX AV", tmax), row(" TMIN AV", 68), row(" SOL.RAD", 450), row(" DEW PT", 59)]
    wind = [line for n in range(16) for line in (row("% N", 20 if n == 4 else 4), row("MEAN", 5))]
    return "\n".join(["Somewhere", " LATT= -20.00 LONG= -44.00", " ELEVATION = 100.", *heat, *wind, row("CALM", 20)])


def swmm_total_mm(tmp_path):
    (tmp_path / "model.inp").write_text(PROJECT.format(file=tmp_path / "007.dat"))
    with pyswmm.Simulation(str(tmp_path / "model.inp")) as simulation:
        simulation.step_advance(30 * 86_400)
        for _ in simulation:
            pass
    line = next(line for line in (tmp_path / "model.rpt").read_text().splitlines() if "Total Precipitation" in line)
    return float(line.split()[-1])


@pytest.fixture
def export(tmp_path):
    sites = typed_parameters("007")
    series = run("generate", INPUT=sites, YEARS=2, OUTPUT="memory:", SERIES="TEMPORARY_OUTPUT")["SERIES"]

    def write(program, log=None, **more):
        run("export", log, **{"SERIES": series, "STATIONS": sites, "FORMAT": program, "FOLDER": tmp_path, **more})
        return np.array([row["rain_mm"] for row in rows_of(series)])

    write.series = series
    return write


@pytest.mark.parametrize("in_steps", [False, True])
def test_swmm_reports_our_total_rain(export, tmp_path, in_steps):
    steps = run("disaggregate", SERIES=export.series, STEP=15, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    rain_mm = export(4, SERIES=steps if in_steps else export.series)
    assert swmm_total_mm(tmp_path) == pytest.approx(rain_mm.sum(), rel=1e-4)


def test_wepp_gets_every_day_and_real_weather(export, tmp_path):
    (tmp_path / "site.par").write_text(par_text())
    rain_mm = export(1, WEATHER=tmp_path / "site.par")
    days = np.loadtxt(tmp_path / "007.cli", skiprows=15)
    assert days[:, 3] == pytest.approx(rain_mm, abs=0.006)
    assert ((days[:, 4] > 0) == (rain_mm > 0)).all()
    assert (days[:, 7:] == [30, 20, 450, 4, 90, 15]).all()
    assert (Weather.read(*open_sources(tmp_path / "007.cli")).by_month == days[0, 7:]).all()


@pytest.mark.parametrize(("text", "cause"), [(par_text(0), "real temp"), ("LATT=", "not a whole"), ("", "not a whole")])
def test_wepp_is_refused_without_real_weather(export, tmp_path, text, cause):
    (tmp_path / "site.par").write_text(text)
    with pytest.raises(QgsProcessingException, match=cause):
        export(1, WEATHER=tmp_path / "site.par")
    assert not (tmp_path / "007.cli").exists()


def test_swat_and_the_old_text_file(export, tmp_path):
    rain_mm = export(2)
    assert np.loadtxt(tmp_path / "007.txt") == pytest.approx([20010101, *rain_mm], abs=0.006)
    assert (tmp_path / "pcp.txt").read_text().splitlines()[1].startswith("1,007,-")
    export(3)
    assert np.loadtxt(tmp_path / "007.pcp", skiprows=3)[365] == pytest.approx([2002, 1, rain_mm[365]], abs=1e-4)
    assert (tmp_path / "pcp.cli").read_text().splitlines()[2:] == ["007.pcp"]
    export(0, PROFILE=True)
    *_, tp, ip, a, b, _, _ = np.loadtxt(tmp_path / "007.txt", skiprows=1)[rain_mm.argmax()]
    assert a * np.exp(b * tp) == pytest.approx(ip, rel=0.001 * b + 0.001)  # the rising limb ends at the peak


def test_a_gap_is_never_silently_dry(export, tmp_path):
    (tmp_path / "site.par").write_text(par_text())
    (gappy := tmp_path / "gappy.csv").write_text("station,date,rain_mm\n007,2001-01-01,5\n007,2001-01-03,0\n")
    export(2, SERIES=gappy)
    assert list(np.loadtxt(tmp_path / "007.txt")[1:4]) == [5, -99, 0]
    export(4, log := Recorder(), SERIES=gappy)
    assert "has gaps" in log.text
    with pytest.raises(QgsProcessingException, match="2001-01-02"):
        export(1, SERIES=gappy, WEATHER=tmp_path / "site.par")


def test_ids_become_safe_and_distinct_file_names():
    stems = file_stems(["../x", "CON", "pcp", "a", "A", "São José", "雨", "A_2"])
    assert list(map(stems.get, ["../x", "CON", "pcp", "São José", "A_2"])) == [
        "___x",
        "CON_2",
        "pcp_2",
        "Sao_Jose",
        "A_2",
    ]
    assert len({stem.lower() for stem in stems.values()}) == 8


def test_the_weather_of_usdas_files(data):
    folder = data / "other-programs"
    assert Weather.read(*open_sources(folder / "BR000638014.par")).tmax_c[0] == pytest.approx((93.15 - 32) / 1.8)
    assert Weather.read(*open_sources(folder / "mt-wilson-ca_wepp.cli")).tmax_c[6] == pytest.approx(28.2, abs=3)


@pytest.mark.parametrize("leap_day", [False, True])
def test_wepp_and_swat_2012_get_a_29_february_2100_and_swat_plus_does_not(tmp_path, leap_day):
    (tmp_path / "site.par").write_text(par_text())
    made = run("generate", INPUT=typed_parameters("007"), START_YEAR=2099, YEARS=2, OUTPUT="memory:", SERIES="memory:")
    rain_mm, log = [row["rain_mm"] for row in rows_of(made["SERIES"])], Recorder()
    inputs = {"SERIES": made["SERIES"], "STATIONS": made["OUTPUT"], "WEATHER": tmp_path / "site.par"}
    for program in (1, 2, 3):
        run("export", log, FORMAT=program, LEAP_DAY=leap_day, FOLDER=tmp_path, **inputs)
    with_leap_day = pytest.approx(np.insert(rain_mm, 365 + 59, 0), abs=0.006)
    wepp = np.loadtxt(tmp_path / "007.cli", skiprows=15)
    assert wepp[365 + 59, :3].tolist() == [29, 2, 2100]
    assert wepp[:, 3] == with_leap_day
    assert np.loadtxt(tmp_path / "007.txt", skiprows=1) == with_leap_day
    assert np.loadtxt(tmp_path / "007.pcp", skiprows=3)[:, 2] == pytest.approx(rain_mm, abs=1e-4)
    assert log.text.count("a dry 29 February: 2100") == 2


@pytest.mark.parametrize("in_steps", [False, True])
def test_swmm_runs_on_a_station_without_rain(export, tmp_path, in_steps):
    days = memory_layer([{"station": "007", "date": f"2001-01-{day:02}", "rain_mm": 0.0} for day in range(1, 29)])
    export(4, SERIES=run("disaggregate", SERIES=days, OUTPUT="memory:")["OUTPUT"] if in_steps else days)
    assert swmm_total_mm(tmp_path) == 0


def test_an_interval_table_gives_its_own_years_and_no_more(export, tmp_path):
    (tmp_path / "site.par").write_text(par_text())
    steps = run("disaggregate", SERIES=export.series, STEP=60, OUTPUT="TEMPORARY_OUTPUT")["OUTPUT"]
    rain_mm = export(1, SERIES=steps, WEATHER=tmp_path / "site.par")
    assert np.loadtxt(tmp_path / "007.cli", skiprows=15)[:, 3] == pytest.approx(rain_mm, abs=0.006)
