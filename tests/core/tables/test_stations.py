from climabr.core.tables.stations import match_ids, rows_with_own_id, station_id


def test_a_code_that_lost_its_zeros_still_matches():
    assert match_ids(["02141003", "A1"], ["2141003", "a1"]) == {"02141003": "2141003"}


def test_a_station_never_takes_anothers_id():
    assert match_ids(["01", "1"], ["1"]) == {"1": "1"}
    assert match_ids(["01", "001"], ["1"]) == {}


def test_a_number_is_an_id_without_decimals():
    assert [station_id(cell) for cell in (2141003.0, 7, " A ", None)] == ["2141003", "7", "A", ""]


def test_repeated_and_blank_ids_are_named_and_skipped(log):
    assert rows_with_own_id(["c", "b", "", "b", "a"], "gauges", log) == [4, 0]
    assert "rows 3" in log.warnings[0]
    assert log.warnings[1].startswith("b was skipped: the id is repeated")


def test_an_id_loses_the_apostrophe_that_a_csv_gave_it():
    assert [station_id(text) for text in ("'=1+1", "'a", "-5")] == ["=1+1", "'a", "-5"]
