"""The package and the command give the plugin's numbers, and each reads what the other wrote."""

import geopandas
import pytest
from osgeo import gdal
from running import rows_of, run
from samples import plain_text, random_record

import climabr
from climabr.core.cli import main

STORM = ("station", "year", "month", "day", "rain_mm", "dur_h", "tp", "ip")


def storms(rows):
    return [[row[name] for name in STORM] for row in rows]


@pytest.mark.parametrize(("model", "sites"), [(0, 0), (1, 2), (2, 1)])
def test_the_same_seed_gives_the_same_series(model, sites, tmp_path):
    rain, places, fitted, out = (str(tmp_path / name) for name in ("rain.csv", "places.csv", "fitted.gpkg", "out.gpkg"))
    (tmp_path / "rain.csv").write_text(plain_text(random_record("007"), random_record("b", seed=1)))
    (tmp_path / "places.csv").write_text("station,lat,lon\n007,-22,-43\nb,-22.1,-43.1\n")
    imported = run("importrecords", INPUT=[rain], COORDINATES=places, STATIONS="memory:", RECORDS="TEMPORARY_OUTPUT")
    run("fit", STATIONS=imported["STATIONS"], RECORDS=imported["RECORDS"], OUTPUT=fitted)
    made = run("generate", INPUT=fitted, MODEL=model, SITES=sites, YEARS=3, SEED=7, OUTPUT="memory:", SERIES="memory:")
    expected = storms(rows_of(made["SERIES"]))

    parameters = climabr.fit(*climabr.read_records(rain, places))
    series = climabr.generate(parameters, model=model, sites=sites, years=3, seed=7).series
    assert storms(series.to_dict("records")) == expected
    for files in ([rain, "--coordinates", places], [fitted]):
        assert main(["generate", *files, *f"--model {model} --sites {sites} --years 3 --seed 7 -o".split(), out]) == 0
        assert storms(rows_of(f"{out}|layername=series")) == expected
    assert rows_of(f"{out}|layername=series")[0]["date"] == "2001-01-01"


def test_the_commands_cells_are_the_plugins_map(tmp_path, capsys):
    gauges, area, cells, picture = (
        str(tmp_path / name) for name in ("gauges.gpkg", "area.gpkg", "cells.gpkg", "map.tif")
    )
    climabr.example_parameters().to_file(gauges)
    climabr.example_parameters()[["geometry"]][:2].to_crs(31983).buffer(40_000).to_file(area)
    run("mapstatistics", INPUT=gauges, AREA=area, CELL_KM=20, STATISTICS=[0], OUTPUT=picture)
    assert main(["generate", gauges, "--area", area, "--cell-km", "20", "--years", "2000", "-o", cells]) == 0
    assert "moves with the seed" in capsys.readouterr().err
    band = gdal.Open(picture).ReadAsArray()
    assert geopandas.read_file(cells).annual_mm.tolist() == pytest.approx(band[band > 0].tolist(), rel=0.02)
