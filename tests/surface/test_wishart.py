"""The two Wishart laws, against the exact laws of their parts."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats
from support.fitting import fits, has_share
from support.outcomes import SOURCES, refused
from support.stacks import covariances

import randgen

nan, inf = np.nan, np.inf
SCALE = np.array([[2, -1, 0.5], [-1, 3, 1], [0.5, 1, 1]])
# k and df. Up to k + 1 a gamma is boosted, and there it is an exponential.
CASES = [(1, 0.3), (1, 7), (2, 1.1), (2, 3), (3, 2.05), (3, 1e9), (4, 6.5), (7, 6.2), (7, 30)]


@pytest.fixture(params=SOURCES)
def rng(request):
    return randgen.Generator(request.param(1))


@pytest.fixture(params=["wishart", "inverse_wishart"])
def name(request):
    return request.param


@pytest.mark.parametrize(("k", "df"), CASES)
def test_each_variance_of_a_wishart_is_a_chi_square(rng, k, df):
    scale = covariances(k, 1)[0]
    x = rng.wishart(df, scale, 40_000)
    assert_array_equal(x, x.mT)
    for a in [*np.eye(k), np.arange(k) - 1.5]:
        assert fits(x @ a @ a, stats.chi2(df, scale=a @ scale @ a))


@pytest.mark.parametrize(("k", "df"), CASES)
def test_each_variance_of_an_inverse_wishart_is_an_inverse_chi_square(rng, k, df):
    scale = covariances(k, 1)[0]
    x = rng.inverse_wishart(df, scale, 40_000)
    assert_array_equal(x, x.mT)
    for a in [*np.eye(k), np.arange(k) - 1.5]:
        assert fits(a @ scale @ a / (x @ a @ a), stats.chi2(df - k + 1))


@pytest.mark.parametrize(("k", "df"), [(2, 3), (4, 6.5), (7, 9)])
def test_the_whole_matrix_has_bartletts_parts(rng, name, k, df):
    """They are taken in the other order of the variables, in which the kernel did not make them."""
    scale = covariances(k, 1)[0]
    x = getattr(rng, name)(df, scale, 20_000)
    if name == "inverse_wishart":
        x, scale = np.linalg.inv(x), np.linalg.inv(scale)
    else:
        x, scale = x[:, ::-1, ::-1], scale[::-1, ::-1]
    parts = np.linalg.inv(np.linalg.cholesky(scale)) @ np.linalg.cholesky(x)
    assert all(fits(parts[:, i, i] ** 2, stats.chi2(df - i)) for i in range(k))
    assert fits(parts[:, *np.tril_indices(k, -1)], stats.norm())
    assert fits((parts**2).sum(axis=(1, 2)), stats.chi2(k * df))


def test_the_fit_tells_slightly_other_degrees_of_freedom_apart(rng):
    assert not fits(rng.wishart(5.2, SCALE, 40_000)[:, 2, 2], stats.chi2(5))
    assert not fits(1 / rng.inverse_wishart(5.2, SCALE, 40_000)[:, 2, 2], stats.chi2(3))


def test_large_matrices(rng):
    k, scale = 70, covariances(70, 1)[0]
    white = np.linalg.inv(np.linalg.cholesky(scale))
    x = white @ rng.wishart(75, scale, 100) @ white.T
    assert fits(x.diagonal(axis1=1, axis2=2), stats.chi2(75))
    x = np.linalg.inv(white @ rng.inverse_wishart(75, scale, 100) @ white.T)
    assert fits(x.diagonal(axis1=1, axis2=2), stats.chi2(75))
    assert x.shape == (100, k, k)


def test_a_diagonal_longer_than_a_batch(rng):
    assert fits(rng.wishart(1100, np.ones(1030)).diagonal(), stats.chi2(1100))


@pytest.mark.parametrize("excess", [2e-3, 1e-9, 2.0**-51])
def test_degrees_of_freedom_just_above_the_least(rng, excess):
    x = rng.wishart(2 + excess, SCALE, 20_000)
    assert all(fits(x[:, i, i] / SCALE[i, i], stats.chi2(2 + excess)) for i in range(3))
    x = rng.inverse_wishart(2 + excess, SCALE, 20_000)
    assert not np.isnan(x).any()
    assert_array_equal(x, x.mT)
    assert has_share(x[:, 2, 2] > 1e300, special.gammainc(excess / 2, 0.5e-300))


def test_a_scale_lifts_a_chi_square_that_would_underflow(rng):
    df = 0.002
    share = 1 - np.exp(df / 2 * (-500 * np.log(10) - np.log(2))) / special.gamma(1 + df / 2)
    assert has_share(rng.wishart(df, 1e300, 20_000) > 1e-200, share)
    assert has_share(rng.inverse_wishart(df, 1e-300, 20_000) < 1e200, share)


def test_the_ends_of_the_range(rng):
    assert_allclose(rng.wishart(1.7e308, SCALE * 1e-300), SCALE * 1.7e8)
    assert_allclose(rng.inverse_wishart(1.7e308, SCALE * 1e300), SCALE / 1.7e8)
    assert np.isinf(rng.wishart(1e9, SCALE * 1e307)).all()
    assert rng.wishart(5e-324, 1).tolist() == [[0]]
    assert rng.inverse_wishart(5e-324, 1).tolist() == [[inf]]


def draw(name, *arguments, **options):
    return getattr(randgen.default_rng(1), name)(*arguments, **options)


def test_scipys_short_forms_of_scale_and_float32(name):
    assert_array_equal(draw(name, 5, [1, 2], 3), draw(name, 5, np.diag([1, 2]), 3), strict=True)
    assert_array_equal(draw(name, 5, 2), draw(name, 5, [[2]]), strict=True)
    assert_array_equal(
        draw(name, 5, SCALE, 9, dtype="float32"), np.float32(draw(name, 5, SCALE, 9)), strict=True
    )
    assert draw(name, [[5], [6]], [SCALE] * 4).shape == (2, 4, 3, 3)


def test_a_scale_may_be_as_asymmetric_as_rounding_leaves_it(name):
    tilted = SCALE + 1e-6 * np.triu(SCALE, 1)
    assert_array_equal(draw(name, 5, tilted * 2.0**80), draw(name, 5, SCALE) * 2.0**80)


def test_nan_and_infinite_parameters(name):
    x = draw(name, [5, nan, inf, 5], [SCALE, SCALE, SCALE, SCALE * [1, nan, 1]])
    assert_array_equal(x[0], draw(name, 5, SCALE))
    assert np.isnan(x[[1, 3]]).all()
    assert_array_equal(x[2], SCALE * (inf if name == "wishart" else 0))
    x = draw(name, 5, SCALE + np.diag([0, inf, 0]), 100)
    large = draw(name, 5, SCALE + np.diag([0, 1e200, 0]), 100)
    assert_allclose(x, np.where(np.abs(large) > 1e50, large * inf, large))


@pytest.mark.parametrize(
    ("error", "words", "df", "scale", "options"),
    [
        (ValueError, "df must be above 2 .* got 2.0", 2, SCALE, {}),
        (ValueError, r"df\[1\] must be above 0 .* got -inf", [nan, -inf], 1, {}),
        (np.linalg.LinAlgError, "scale must be positive definite", 5, np.ones((2, 2)), {}),
        (np.linalg.LinAlgError, "scale must be positive definite", nan, -1, {}),
        (np.linalg.LinAlgError, "scale must be positive definite", 5, [[1, inf], [inf, 1]], {}),
        (np.linalg.LinAlgError, "scale must be positive definite", 5, [[inf, inf], [inf, inf]], {}),
        (np.linalg.LinAlgError, "scale must be positive definite", 5, [1, -inf], {}),
        (np.linalg.LinAlgError, r"scale\[1\] must be positive definite", 5, [SCALE, -SCALE], {}),
        (ValueError, r"scale\[1\] must be symmetric", 5, [SCALE, np.triu(SCALE) * 1e-30], {}),
        (ValueError, "scale must be symmetric", 5, [[1, inf], [0, 1]], {}),
        (ValueError, "square", 5, np.ones((2, 3)), {}),
        (ValueError, "not empty", 5, [], {}),
        (ValueError, r"df \(2,\) with .* scale \(3,\)", [5, 6], [SCALE] * 3, {}),
        (ValueError, "size", [5, 6], SCALE, {"size": 3}),
        (ValueError, "df must have no masked", np.ma.masked_equal([5, 6], 6), SCALE, {}),
        (ValueError, "scale must have no masked", 5, np.ma.masked_equal(SCALE, 3), {}),
        (TypeError, "scale", 5, SCALE * 1j, {}),
        (TypeError, "dtype", 5, SCALE, {"dtype": int}),
    ],
)
def test_refusals(name, error, words, df, scale, options):
    assert refused(error, words, name, df, scale, **options)
