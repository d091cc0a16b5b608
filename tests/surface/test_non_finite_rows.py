"""NaN, infinite and zero parameters of the methods that are not univariate, against NumPy."""

import warnings

import numpy as np
import pytest
from numpy import inf, nan
from numpy.testing import assert_array_equal
from support.outcomes import SOURCES, refused

import randgen

EYE = np.eye(2)
COV = np.array([[4, 1, 0.5], [1, 3, -1], [0.5, -1, 2]])
FACTORS = ["svd", "eigh", "cholesky"]
COVARIANCES = {
    "first variance": lambda x: [[x, 0], [0, 1]],
    "last variance": lambda x: [[1, 0], [0, x]],
    "covariance": lambda x: [[1, x], [x, 1]],
    "above the diagonal": lambda x: [[1, x], [0, 1]],
}
CALLS = {
    "dirichlet": lambda rng, x: rng.dirichlet([x, 1, 2]),
    "dirichlet, twice": lambda rng, x: rng.dirichlet(np.array([x, 2, x]), 2),
    "multinomial n": lambda rng, x: rng.multinomial(x, [0.5, 0.5]),
    "multinomial n in a list": lambda rng, x: rng.multinomial([x, 1], [0.5, 0.5]),
    "multinomial first p": lambda rng, x: rng.multinomial(5, [x, 0.5]),
    "multinomial last p": lambda rng, x: rng.multinomial(5, [[0.5, 0.5], [0.5, x]]),
    "colors": lambda rng, x: rng.multivariate_hypergeometric([x, 2], 1),
    "nsample": lambda rng, x: rng.multivariate_hypergeometric([3, 2], x),
    "mean": lambda rng, x: rng.multivariate_normal([x, 0], EYE, 2),
    "tol": lambda rng, x: rng.multivariate_normal([0, 0], EYE, tol=x),
    "choice a": lambda rng, x: rng.choice(x),
    "choice item": lambda rng, x: rng.choice([x], 2),
    "choice p": lambda rng, x: rng.choice(2, p=[x, 1]),
    "choice p, distinct": lambda rng, x: rng.choice(2, 1, False, [x, 1]),
    "integers alone": lambda rng, x: rng.integers(x),
    "integers low": lambda rng, x: rng.integers(x, 5),
    "integers high": lambda rng, x: rng.integers(-5, x),
    "integers low in a list": lambda rng, x: rng.integers([x, 1], 5),
    "integers high in a list": lambda rng, x: rng.integers(-5, [1, x]),
    "integers low in an array": lambda rng, x: rng.integers(np.array([x, 1]), 5),
    "integers high in an array": lambda rng, x: rng.integers(-5, np.array([1, x])),
    "permutation": lambda rng, x: rng.permutation(x),
    "permutation item": lambda rng, x: rng.permutation([x]),
    **{
        f"{place}, {method}": lambda rng, x, cov=cov, method=method: rng.multivariate_normal(
            [0, 0], cov(x), check_valid="ignore", method=method
        )
        for place, cov in COVARIANCES.items()
        for method in FACTORS
    },
}


@pytest.mark.parametrize("x", [nan, inf, -inf, 0.0, -0.0])
@pytest.mark.parametrize("name", CALLS)
def test_accepted_and_refused_as_by_numpy(name, x):
    rng = randgen.default_rng(1)
    try:
        with warnings.catch_warnings(action="ignore"):
            theirs = np.asarray(CALLS[name](np.random.default_rng(1), x))
    except Exception as error:
        if (name.endswith("cholesky") and np.isnan(x)) or (name.endswith("svd") and np.isinf(x)):
            pytest.skip("only some builds of NumPy's LAPACK refuse this")
        with pytest.raises(type(error)):
            CALLS[name](rng, x)
        assert rng.bit_generator.position == 0
        return
    with warnings.catch_warnings(action="ignore" if name == "tol" else "error"):
        ours = np.asarray(CALLS[name](rng, x))
    assert (ours.shape, ours.dtype) == (theirs.shape, theirs.dtype)
    assert np.isfinite(ours)[np.isfinite(theirs)].all()


@pytest.mark.parametrize("x", [nan, inf, -inf])
def test_an_array_of_trials_is_refused_as_by_numpy(x):
    with pytest.raises(TypeError):
        np.random.default_rng(1).multinomial(np.array([x, 1]), [1])
    assert refused(TypeError, "n must", "multinomial", np.array([x, 1]), [1])


@pytest.mark.parametrize("dtype", ["f8", "f4"])
@pytest.mark.parametrize(
    ("alpha", "row"),
    [
        ([1, nan, 2], [nan, nan, nan]),
        ([inf, nan, 0], [nan, nan, nan]),
        ([1e300, inf, 0], [0, 1, 0]),
        ([inf, 2, inf], [nan, 0, nan]),
    ],
)
def test_dirichlet(alpha, row, dtype):
    rng = randgen.default_rng(1)
    assert_array_equal(rng.dirichlet(alpha, 4, dtype=dtype), np.array([row] * 4, dtype), strict=True)
    assert rng.bit_generator.position == 12


def test_nan_hides_no_other_fault():
    assert refused(ValueError, "alpha .* -1.0 at index 1", "dirichlet", [nan, -1])
    assert refused(ValueError, "alpha .* -inf at index 1", "dirichlet", [nan, -inf])
    assert refused(ValueError, "1-dimensional", "dirichlet", nan)
    assert refused(ValueError, "tol must", "multivariate_normal", [0], [[1]], tol=None)
    assert refused(ValueError, "square", "multivariate_normal", [nan], EYE)
    assert refused(ValueError, "semidefinite", "multivariate_normal", [0], [[inf]], 1, "raise")
    negative = [0, 0], [[nan, 0], [0, -1]], 1, "raise"
    assert refused(ValueError, "semidefinite", "multivariate_normal", *negative, method="eigh")
    assert refused(np.linalg.LinAlgError, r"nan at index \(0, 0\)", "multivariate_normal", [0], [[nan]])


def normals(source, mean, cov, **options):
    """Some rows, and the value that follows them."""
    rng = randgen.Generator(source(1))
    return rng.multivariate_normal(mean, cov, 50, **options), rng.random()


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("x", [nan, inf, -inf])
def test_a_mean_touches_its_own_column(source, x):
    expected, following = normals(source, [1, 2, 3], COV)
    expected[:, 1] = x
    found = normals(source, [1, x, 3], COV)
    assert_array_equal(found[0], expected)
    assert found[1] == following


@pytest.mark.parametrize("method", ["eigh", "cholesky"])
@pytest.mark.parametrize("lost", range(3))
def test_a_variable_without_covariances_leaves_the_law_of_the_others(lost, method):
    gaps, apart = COV.copy(), COV.copy()
    gaps[lost] = gaps[:, lost] = nan
    apart[lost] = apart[:, lost] = np.eye(3)[lost]
    expected, following = normals(randgen.ARS, [1, 2, 3], apart)
    expected[:, lost] = nan
    found = normals(randgen.ARS, [1, 2, 3], gaps, method=method)
    assert_array_equal(found[0], expected)
    assert found[1] == following


def test_an_unknown_covariance_costs_the_later_variable():
    gaps = COV.copy()
    gaps[0, 2] = gaps[2, 0] = nan
    expected = normals(randgen.ARS, [1, 2, 3], COV)[0]
    expected[:, 2] = nan
    assert_array_equal(normals(randgen.ARS, [1, 2, 3], gaps, method="eigh")[0], expected)


@pytest.mark.parametrize("method", FACTORS)
def test_an_infinite_variance_gives_infinities_of_both_signs(method):
    expected = normals(randgen.ARS, [0, 2], EYE)[0] * [inf, 1]
    found = normals(randgen.ARS, [0, 2], [[inf, 0], [0, 1]], method=method, check_valid="ignore")[0]
    assert_array_equal(found, expected)


def test_a_gap_beside_a_singular_block():
    x = normals(randgen.ARS, [0, 0, 0], [[1, nan, 1], [nan, nan, nan], [1, nan, 1]], method="eigh")[0]
    assert np.isnan(x[:, 1]).all() and x[:, 0].std() > 0.5
    assert (x[:, 0] == x[:, 2]).all()
