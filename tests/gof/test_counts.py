import math

import numpy as np
import pytest
from scipy import stats

from randgen import gof


def test_chi_square_against_scipy():
    observed, expected = [18, 25, 31, 26], [20, 20, 30, 30]
    for estimated in (0, 1):
        result = gof.chi_square(observed, expected, estimated=estimated)
        oracle = stats.chisquare(observed, expected, ddof=estimated)
        assert (result.statistic, result.pvalue) == pytest.approx(tuple(oracle))
        assert (result.dof, result.pooled) == (3 - estimated, 0)
    assert result.critical(0.05) == pytest.approx(5.991, abs=1e-3)
    assert not result.rejects(0.05) and result.rejects(0.5)
    assert "2 degrees of freedom" in str(result) and "not rejected" in str(result)
    assert "pooled" not in str(result)


def test_small_cells_are_pooled_and_the_report_says_so():
    result = gof.chi_square([1, 5, 20, 21, 2, 1], [2, 3, 20, 22, 2, 1])
    assert result.observed.tolist() == [6, 20, 24]
    assert result.expected.tolist() == [5, 20, 25]
    assert (result.pooled, result.dof) == (4, 2)
    assert "pooled" in str(result)


def test_pooling_does_not_hide_an_impossible_outcome():
    assert gof.chi_square([50, 50, 0], [50, 50, 0]).pvalue == 1
    result = gof.chi_square([50, 49, 1], [50, 50, 0])
    assert (result.statistic, result.pvalue, result.impossible) == (math.inf, 0, 1)
    assert "rejected at the 0.1% level" in str(result)


@pytest.mark.parametrize(
    ("observed", "expected", "words"),
    [
        ([], [], "observed is empty"),
        ([5, math.nan], [5, 5], r"observed\[1\] is nan"),
        ([5, 5], [math.inf, 5], r"expected\[0\] is inf"),
        ([15, -5], [5, 5], r"observed\[1\] is -5"),
        ([5.5, 4.5], [5, 5], "must hold counts"),
        ([40, 60], [0.5, 0.5], "totals disagree: observed sums to 100 and expected to 1"),
        ([5, 5], [5, 3, 2], "shape"),
        ([3, 3], [3, 3], "no degrees of freedom"),
        ([0, 0], [0, 0], "no degrees of freedom"),
    ],
)
def test_bad_counts(observed, expected, words):
    with pytest.raises(ValueError, match=words):
        gof.chi_square(observed, expected)


def test_bad_level():
    with pytest.raises(ValueError, match="alpha must lie strictly between 0 and 1, got 5"):
        gof.chi_square([5, 5], [5, 5]).rejects(5)


def test_serial_counts_tuples_that_do_not_overlap():
    uniforms = [0.1, 0.1] * 8 + [0.1, 0.9] * 2 + [0.9, 0.1] * 4 + [math.nextafter(1, 0)] * 13
    result = gof.serial(uniforms, 2)
    assert result.observed.tolist() == [8, 2, 4, 6]
    assert (result.statistic, result.dof) == (4, 3)


def test_bad_serial_input():
    with pytest.raises(ValueError, match=r"uniforms\[1\] is 1.0"):
        gof.serial([0.5, 1.0])
    with pytest.raises(ValueError, match="needs at least 120 uniforms, got 100"):
        gof.serial(np.zeros(100), 3)
    with pytest.raises(ValueError, match="dim must be"):
        gof.serial(np.zeros(100), 0)
