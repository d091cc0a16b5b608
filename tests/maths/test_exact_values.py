"""The values and identities that kernels rely on to the last bit."""

import math
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from randgen._kernels.core.maths import CENTRE_HALF_WIDTH, apply

HUGE = sys.float_info.max
TOO_LARGE = [math.nextafter(math.log(HUGE), HUGE), 710, 711, 1500, 3000, 1e10, 2.0**52, 1e100, HUGE, np.inf]
TOO_SMALL = [-745.14, -746, -747, -1500, -3000, -1e10, -(2.0**52), -1e100, -HUGE, -np.inf]
SUBNORMALS = [0, 5e-324, -5e-324, 1.5e-323, 1e-310, -1e-310]


@pytest.mark.parametrize(
    ("name", "x", "expected"),
    [
        ("log", 1, 0),
        ("log_any", [0, -0.0, 1, np.inf, np.nan], [-np.inf, -np.inf, 0, np.inf, np.nan]),
        ("log1p", SUBNORMALS, SUBNORMALS),
        ("log1pmx", SUBNORMALS, 0),
        ("exp", [0, -745.13, np.nan], [1, 5e-324, np.nan]),
        ("exp", TOO_LARGE, np.inf),
        ("exp", TOO_SMALL, 0),
        ("exp_bounded", SUBNORMALS, 1),
        ("expm1", [*SUBNORMALS, np.nan], [*SUBNORMALS, np.nan]),
        ("expm1", TOO_LARGE, np.inf),
        ("expm1", [-38, -40, -41, *TOO_SMALL], -1),
        ("sinpi", np.arange(-8, 8) / 2, [0, 1, 0, -1] * 4),
        ("cospi", np.arange(-8, 8) / 2, [1, 0, -1, 0] * 4),
        ("sinpi_half", [-0.5, 0, 0.5], [-1, 0, 1]),
        ("cotpi", 0.5, 0),
        ("normal_quantile", 0.5, 0),
    ],
)
def test_exact_value(name, x, expected):
    assert_array_equal(apply(name, x), expected)


@pytest.mark.parametrize(
    ("general", "narrow", "x"),
    [
        ("log_any", "log", np.geomspace(sys.float_info.min, 1e308, 10_000)),
        ("exp", "exp_bounded", np.linspace(-700, 700, 10_000)),
        ("normal_quantile", "quantile_centre", 0.5 + CENTRE_HALF_WIDTH * np.linspace(-0.999, 0.999, 10_000)),
        ("normal_quantile", "quantile_tail", np.geomspace(2.0**-100, 0.499 - CENTRE_HALF_WIDTH, 10_000)),
    ],
)
def test_narrow_function_agrees_with_the_general_one(general, narrow, x):
    assert_array_equal(apply(narrow, x), apply(general, x))


@pytest.mark.parametrize("name", ["sinpi", "sinpi_half"])
def test_sine_never_exceeds_one(name):
    assert apply(name, 0.5 - np.geomspace(1e-17, 1e-6, 100_000)).max() == 1


def test_normal_quantile_is_odd_about_one_half():
    u = np.geomspace(0.5, 2.0**-53, 10_000)
    u = 1 - (1 - u)
    assert_array_equal(apply("normal_quantile", 1 - u), -apply("normal_quantile", u))


def test_unknown_name_is_refused():
    with pytest.raises(ValueError, match=r"name must be .* got 'tan'"):
        apply("tan", 1.0)
