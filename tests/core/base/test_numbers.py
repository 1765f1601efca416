import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climabr.core.base.numbers import cell_number, parse_numbers


@given(st.floats(-1e6, 1e6), st.sampled_from(".,"))
def test_a_number_comes_back_with_either_decimal_mark(value, mark):
    assert cell_number(repr(value).replace(".", mark)) == value


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("1.234", ",", 1234), ("1.234", ".", 1.234), ("1,234", ".", 1234), ("1.234,5", None, 1234.5), (",8", None, 0.8)],
)
def test_the_files_decimal_mark_settles_thousands(text, mark, value):
    assert cell_number(text, lambda text: mark) == value


def test_missing_is_never_zero():
    values, bad = parse_numbers(np.array(["", None, "NA", "-9999", "x", "1e999", "0"], dtype=object))
    assert np.isnan(values).tolist() == [True] * 6 + [False]
    assert bad.tolist() == [False] * 4 + [True, True, False]
