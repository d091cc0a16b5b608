"""The moments kernel against exact arithmetic, and its independence of the cuts."""

import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from scipy import stats

from randgen._kernels.montecarlo.moments import moments
from randgen.montecarlo._tally import Moments, Tally, pieces

NOISE = np.random.default_rng(1).standard_normal(70_001)


def exact(values):
    values = [Fraction(x) for x in values.tolist()]
    mean = sum(values) / len(values)
    variance = sum((x - mean) ** 2 for x in values) / len(values)
    return float(mean), float(mpmath.sqrt(mpmath.mpf(variance.numerator) / variance.denominator))


@pytest.mark.parametrize("n", [2, 63, 64, 65, 1023, 1024, 1025, 3333])
@pytest.mark.parametrize("scale", [1, 1e-300, 1e-160, 1e160, 4e307])
def test_moments_are_accurate_at_any_scale(n, scale):
    values = scale * NOISE[:n]
    mean, deviation = exact(values)
    assert moments(values)[:3] == (
        n,
        pytest.approx(mean, rel=0, abs=1e-15 * deviation),
        pytest.approx(deviation, rel=1e-14, abs=0),
    )


@pytest.mark.parametrize("n", [5, 1024, 1025, 70_001])
@pytest.mark.parametrize("scale", [1, 1e-300, 1e-100, 1e100, 1e300])
def test_skewness_and_kurtosis_at_any_scale(n, scale):
    values = 100 + np.exp(NOISE[:n])
    expected = stats.skew(values), stats.kurtosis(values, fisher=False)
    assert moments(scale * values)[3:] == pytest.approx(expected, rel=1e-9)


def test_a_large_offset_does_not_cancel_the_variance():
    values = 1e12 + NOISE[:5000]
    mean, deviation = exact(values)
    assert moments(values)[:3] == (5000, pytest.approx(mean, rel=3e-16), pytest.approx(deviation, rel=1e-5))


@pytest.mark.parametrize("index", [0, 100])
def test_one_outlier(index):
    values = NOISE[:1024].copy()
    values[index] = 1e15
    assert moments(values)[1:3] == pytest.approx(exact(values), rel=1e-14)


@pytest.mark.parametrize("value", [0.0, 0.1, -1 / 3, 1e-305, 1.7e308])
@pytest.mark.parametrize("n", [3, 50, 5001])
def test_a_constant_is_exact(value, n):
    assert moments(np.full(n, value)) == (n, value, 0, 0, 0)


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])
@pytest.mark.parametrize("index", [0, 700, 2500])
def test_a_value_that_is_not_finite_shows_in_the_mean(bad, index):
    values = np.zeros(2501)
    values[index] = bad
    assert not math.isfinite(moments(values)[1])


@pytest.mark.parametrize("n", [5, 1024, 4096, 7 * 1024, 70_001])
@pytest.mark.parametrize("longest", [1024, 4096, 2**30])
def test_the_cuts_change_no_bit(n, longest):
    tally = Tally()
    for start, count in pieces(0, n, longest):
        tally.add(Moments(*moments(NOISE[start : start + count])))
    assert tally.total() == Moments(*moments(NOISE[:n]))
