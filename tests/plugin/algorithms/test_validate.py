import re

import pytest
from qgis.core import QgsProcessingException
from running import Recorder, memory_layer, rows_of, run, typed_parameters

NAME = """<b>São João</b> O'Neil "2" $x^"""


def series(*stations, years, seed=1, **changes):
    layer = typed_parameters(*stations, **changes)
    return run("generate", INPUT=layer, YEARS=years, SEED=seed, OUTPUT="memory:", SERIES="TEMPORARY_OUTPUT")["SERIES"]


def test_the_table_and_the_report(tmp_path):
    log, dry = Recorder(), {"pwd_07": 0.0, "mean_07": 0.0}
    result = run(
        "validate",
        log,
        RECORDS=series("gone", NAME, years=10, **dry),
        SERIES=series("new", NAME, years=100, seed=2, **dry),
        STATIONS=memory_layer([{"station": NAME, "name": "<i>"}]),
        OUTPUT="memory:",
        REPORT=tmp_path / "report.html",
    )
    rows = {(row["statistic"], row["month"]): row for row in rows_of(result["OUTPUT"])}
    assert len(rows) == 13 + 7 * 12
    annual = rows["annual", None]
    assert annual["station"] == NAME
    assert annual["low"] < annual["simulated"] < annual["high"]
    assert annual["delta_pc"] == pytest.approx(100 * (annual["simulated"] / annual["observed"] - 1))
    assert (rows["total", 7]["observed"], rows["total", 7]["delta_pc"], rows["mean", 7]["observed"]) == (0, None, None)

    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for text in (log.text, page):
        assert "Only in the records: gone." in text
        assert "Only in the series: new." in text
    assert page.index("What is not reproduced") < page.index('id="row0"') < page.index("VMVP</th>")
    assert "&lt;b&gt;São João&lt;/b&gt; O&#x27;Neil &quot;2&quot; $x^ &lt;i&gt;" in page
    assert not re.search(r'<b>|<i>|(src|href)="(?!data:|#)', page)


def test_tables_with_no_station_in_common_are_refused():
    with pytest.raises(QgsProcessingException, match="no station in common"):
        run("validate", RECORDS=series("A", years=1), SERIES=series("B", years=1), OUTPUT="memory:")
