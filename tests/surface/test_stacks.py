"""Stacked parameters: a stack equals a loop over its rows, and keeps the promise row by row."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.fitting import fits
from support.outcomes import SOURCES, refused
from support.stacks import STACKS, covariances

import randgen
from randgen._driver.stream import Counts, Stream
from randgen.generator.row_layout import row_layout

nan, inf = np.nan, np.inf


@pytest.fixture(params=STACKS.values(), ids=STACKS)
def stack(request):
    return request.param


@pytest.mark.parametrize("start", [3, -100], ids=["odd", "wrapping"])
def test_a_stack_equals_a_loop_over_its_rows(stack, start):
    whole, looped = (randgen.Generator(randgen.ARS(1).advance(start)) for _ in range(2))
    expected = [stack.draw(looped, i) for _ in range(2) for i in range(stack.count)]
    found = np.concatenate([stack.draw(whole), stack.draw(whole)])
    assert_array_equal(found, expected, strict=True)
    width, shape = row_layout(stack.name, stack.arguments)
    assert found.shape[1:] == shape
    assert whole.bit_generator.position == (start + len(found) * width) % 2**64


def test_a_stack_broadcasts_to_size_along_any_axis(stack):
    rng = randgen.default_rng(1)
    expected = [stack.draw(rng, i, size=3) for _ in range(2) for i in range(stack.count)]
    found = stack.draw(randgen.default_rng(1), (slice(None), None), size=(2, stack.count, 3))
    assert_array_equal(found.reshape(np.shape(expected)), expected)
    rng = randgen.default_rng(1)
    expected = [stack.draw(rng) for _ in range(3)]
    assert_array_equal(stack.draw(randgen.default_rng(1), size=(3, stack.count)), expected)
    assert stack.draw(rng, slice(0)).shape == (0, *found.shape[3:])


def test_threads_change_nothing(stack):
    size = (1 + 300_000 // stack.draw(randgen.default_rng(1)).size, stack.count)
    one, three = (stack.draw(randgen.default_rng(1, threads=t), size=size) for t in (1, 3))
    assert one.tobytes() == three.tobytes()


def test_listed_positions_give_their_rows_and_no_word_is_read_twice(stack):
    width, picked = row_layout(stack.name, stack.arguments)[0], np.arange(stack.count)[::-2]
    counts = Counts()
    counts.trace = []
    held = Stream(randgen.ARS(1), 1, counts).reserve(stack.count * width)
    rng = randgen.Generator._over(held.at(picked[:, None] * width + np.arange(width)))
    assert_array_equal(stack.draw(rng, picked), stack.draw(randgen.default_rng(1))[picked])
    assert len(set(counts.trace)) == len(counts.trace) > 0


def test_means_and_covariances_broadcast_against_each_other():
    means, covs, rng = np.arange(12.0).reshape(4, 1, 3), covariances(3, 5), randgen.default_rng(1)
    expected = [[rng.multivariate_normal(mean[0], cov) for cov in covs] for mean in means]
    assert_array_equal(randgen.default_rng(1).multivariate_normal(means, covs), expected)


@pytest.mark.parametrize("k", [3, 8, 9, 24, 25, 61, 150, 230])
def test_each_factor_is_choleskys(k):
    covs, z = covariances(k, 2), randgen.default_rng(1).standard_normal((2, k, 1))
    x = randgen.default_rng(1).multivariate_normal(np.zeros(k), np.tril(covs), method="cholesky")
    assert_allclose(x, (np.linalg.cholesky(covs) @ z)[..., 0], atol=1e-11)


@pytest.mark.parametrize("source", SOURCES)
def test_stacked_normals_follow_their_laws(source):
    means, covs = np.arange(3e5).reshape(-1, 3), covariances(3, 10**5)
    x = randgen.Generator(source(1)).multivariate_normal(means, covs) - means
    assert fits((x * np.linalg.solve(covs, x[..., None])[..., 0]).sum(axis=1), stats.chi2(3))


@pytest.mark.parametrize("source", SOURCES)
def test_stacked_shares_follow_their_laws(source):
    alphas = np.array([[0.5, 2, 7], [0.06, 0.01, 0.02], [1, 1, 1], [300, 0.2, 40]])
    x = randgen.Generator(source(1)).dirichlet(alphas, (10**5, 4))
    for i, alpha in enumerate(alphas):
        law = stats.beta(alpha[0], alpha[1:].sum())
        if i == 1:  # many of these shares round to 1
            assert fits(x[:, i, 0][x[:, i, 0] < 0.5], Below(law, 0.5))
        else:
            assert fits(x[:, i, 0], law)


class Below:
    """A law given that its value is below a bound."""

    def __init__(self, law, bound):
        self.law, self.mass = law, law.cdf(bound)

    def cdf(self, x):
        return self.law.cdf(x) / self.mass

    def ppf(self, q):
        return self.law.ppf(q * self.mass)

    def isf(self, q):
        return self.ppf(1 - q)


def with_matrix(matrix):
    covs = np.tile(np.eye(2), (2, 3, 1, 1))
    covs[1, 1:] = matrix
    return covs


def test_a_doubtful_stack_warns_once_and_names_the_first_matrix():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        randgen.default_rng(1).multivariate_normal([0, 0], with_matrix([[1, 2], [2, 1]]))
    assert len(caught) == 1
    assert "cov[1, 1]" in str(caught[0].message)


@pytest.mark.parametrize(
    ("error", "matrix", "options"),
    [
        (ValueError, [[1, 2], [2, 1]], {"check_valid": "raise"}),
        (ValueError, [[1, 0.5], [0, 1]], {"check_valid": "raise"}),
        (ValueError, [[1, 0.5], [1, 1]], {"check_valid": "raise"}),
        (ValueError, [[inf, 0], [0, 1]], {"check_valid": "raise"}),
        (np.linalg.LinAlgError, [[1, 1], [1, 1]], {"method": "cholesky"}),
        (np.linalg.LinAlgError, [[1, nan], [0, 1]], {}),
    ],
)
def test_an_error_names_the_matrix_at_fault(error, matrix, options):
    assert refused(error, r"cov\[1, 1\]", "multivariate_normal", [0, 0], with_matrix(matrix), **options)


@pytest.mark.parametrize(
    ("words", "method", "arguments"),
    [
        (r"alpha .* -1.0 at index \(1, 0\)", "dirichlet", ([[1, 2], [-1, 2]],)),
        (r"alpha .* -inf at index \(1, 0\)", "dirichlet", ([[nan, 2], [-inf, 2]],)),
        (r"alpha .* masked .* \(1, 0\)", "dirichlet", (np.ma.masked_equal([[1, 2], [3, 4]], 3),)),
        ("size", "dirichlet", (np.ones((2, 3)), 3)),
        (r"mean \(2,\) with .* cov \(3,\)", "multivariate_normal", (np.zeros((2, 1)), np.ones((3, 1, 1)))),
        ("size", "multivariate_normal", ([0], np.ones((3, 1, 1)), (3, 2))),
        ("square", "multivariate_normal", ([0, 0], np.ones((2, 3, 2)))),
        ("cov must be at least 2-dim", "multivariate_normal", ([0], [1])),
        ("mean must be at least 1-dim", "multivariate_normal", (0, [[1]])),
        (r"cov .* masked .* \(1, 0, 0\)", "multivariate_normal", ([0], [[[1]], np.ma.masked_all((1, 1))])),
    ],
)
def test_refusals(words, method, arguments):
    assert refused(ValueError, words, method, *arguments)


def test_rows_without_cells():
    rng = randgen.default_rng(1)
    assert rng.dirichlet(np.ones((3, 0))).shape == (3, 0)
    assert rng.multivariate_normal(np.ones((3, 0)), np.ones((2, 1, 0, 0))).shape == (2, 3, 0)
