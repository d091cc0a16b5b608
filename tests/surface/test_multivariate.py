"""The multivariate laws against exact ones, at ordinary and extreme parameters."""

import itertools

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits
from support.outcomes import SOURCES, follows, refused

import randgen


@pytest.fixture(params=SOURCES)
def rng(request):
    return randgen.Generator(request.param(1))


@pytest.mark.parametrize(
    "alpha", [[1, 1], [0.5, 2, 7], [3, 0.7, 1, 40, 2], [2.5] * 7, list(range(1, 12))], ids=str
)
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_dirichlet_breaks_its_stick_by_betas(rng, alpha, dtype):
    x = rng.dirichlet(alpha, 10**5, dtype=dtype)
    assert x.dtype == dtype
    assert np.abs(x.sum(axis=1, dtype=float) - 1).max() < 4 * np.finfo(dtype).eps
    for j in range(min(len(alpha) - 1, 3)):
        assert fits(x[:, j] / x[:, j:].sum(axis=1, dtype=float), stats.beta(alpha[j], sum(alpha[j + 1 :])))


@pytest.mark.parametrize(
    "alpha", [[1e-4] * 4, [1e-4, 0, 1e-4], [0.002, 0.05, 0.01], [0.002, 0.1], [1e-3, 3]], ids=str
)
def test_small_alphas_give_the_right_law_down_to_the_smallest_floats(rng, alpha):
    x = rng.dirichlet(alpha, 2 * 10**5)
    assert np.abs(x.sum(axis=1) - 1).max() < 1e-15
    assert not x[:, np.equal(alpha, 0)].any()
    edges = [*10.0 ** -np.array([307, 280, 200, 100, 50, 20, 5, 1]), 0.5, 0.9, 1 - 1e-9]
    law = np.diff(stats.beta(alpha[0], sum(alpha[1:])).cdf(edges), prepend=0, append=1)
    assert follows(np.searchsorted(edges, x[:, 0]), dict(enumerate(law)))


@pytest.mark.parametrize("unit", [1e-49, 1e-308, 5e-324])
def test_vanishing_alphas_put_all_on_one_cell(rng, unit):
    x = rng.dirichlet([unit, 0, 3 * unit, -0.0, 4 * unit], 10**4)
    assert follows(x.astype(int), {(1, 0, 0, 0, 0): 1 / 8, (0, 0, 1, 0, 0): 3 / 8, (0, 0, 0, 0, 1): 1 / 2})
    assert np.isin(x, [0, 1]).all()


def test_dirichlet_at_the_ends_of_its_range(rng):
    np.testing.assert_allclose(rng.dirichlet([1.7e308] * 4, 50), 0.25)
    np.testing.assert_allclose(rng.dirichlet([1e308, 5e-324, 1e300], 50), [[1 - 1e-8, 0, 1e-8]] * 50)
    assert rng.dirichlet([0.05, 5e-324, 0], 50).tolist() == [[1, 0, 0]] * 50
    assert rng.dirichlet([0, 0]).tolist() == [0, 0]
    assert rng.dirichlet([], 3).shape == (3, 0)


@pytest.mark.parametrize("total", [0.08, 30, 3000])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_long_dirichlet_rows(rng, total, dtype):
    alpha = np.arange(1100) / np.arange(1100).sum() * total
    x = rng.dirichlet(alpha, 1000, dtype=dtype)
    np.testing.assert_allclose(x.sum(axis=1, dtype=float), 1, rtol=20 * np.finfo(dtype).eps)
    edges = np.clip(
        stats.beta(alpha[1000:].sum(), alpha[:1000].sum()).ppf([0.2, 0.5, 0.85, 0.95]), 1e-30, 0.99
    )
    law = np.diff(stats.beta(alpha[1000:].sum(), alpha[:1000].sum()).cdf(edges), prepend=0, append=1)
    assert follows(np.searchsorted(edges, x[:, 1000:].sum(axis=1)), dict(enumerate(law)))


def compositions(n, k):
    return [
        (*head, n - sum(head)) for head in itertools.product(range(n + 1), repeat=k - 1) if sum(head) <= n
    ]


@pytest.mark.parametrize(
    ("n", "p"),
    [(9, [0.3, 0.7]), (5, [0.1, 0.4, 0, 0.2, 0.3]), (150, [0.3, 0.3, 0.4]), (1, [0.2] * 5 + [0])],
    ids=str,
)
def test_multinomial_follows_its_joint_law(rng, n, p):
    outcomes = compositions(n, len(p))
    law = dict(zip(outcomes, stats.multinomial.pmf(outcomes, n, p), strict=True))
    assert follows(rng.multinomial(n, p, 3 * 10**5), law)


@pytest.mark.parametrize("n", [10, 10**4, 10**7])
def test_one_long_multinomial_row(rng, n):
    p = np.arange(30001) % 5 / 60000
    x = rng.multinomial(n, p)
    assert x.sum() == n
    assert not x[p == 0].any()
    if n > 10:
        assert follows(np.repeat(np.arange(len(p)), x), dict(enumerate(p)))


def test_small_chances_survive_beside_large_ones(rng):
    x = rng.multinomial(2**63 - 1, [1e-18, 1.0, 2e-18, 1e-19], 10**5)
    assert (x.sum(axis=1) == 2**63 - 1).all()
    for cell, p in [(0, 1e-18), (2, 2e-18), (3, 1e-19)]:
        assert fits(x[:, cell], stats.poisson(p * 2**63))


@pytest.mark.parametrize("last", [0, 0.1, 1])
def test_the_last_cell_gets_what_the_others_leave(rng, last):
    assert fits(rng.multinomial(20, [0.25, 0.25, last], 10**5)[:, 2], stats.binom(20, 0.5))


@pytest.mark.parametrize("second", [0.5 - 2**-24, 0.5 + 2**-23])
def test_float32_chances_count_as_summing_to_one(rng, second):
    x = rng.multinomial(10**12, np.float32([0.5, second, 0]), 100)
    assert (x[:, :2].sum(axis=1) == 10**12).all()


@pytest.mark.parametrize(
    ("n_shape", "p_shape"), [((), ()), ((4,), ()), ((3, 1), (4,)), ((), (3, 1)), ((4,), (2, 1, 4))]
)
def test_multinomial_broadcasts_to_the_values_of_scalar_calls(n_shape, p_shape):
    setup, rng = randgen.default_rng(2), randgen.default_rng(1)
    n, p = setup.integers(300, size=n_shape), setup.dirichlet([1] * 5, p_shape)
    ns, ps = np.broadcast_to(n, (2, 3, 4)).ravel(), np.broadcast_to(p, (2, 3, 4, 5)).reshape(-1, 5)
    expected = np.reshape([rng.multinomial(*pair) for pair in zip(ns, ps, strict=True)], (2, 3, 4, 5))
    assert np.array_equal(randgen.default_rng(1).multinomial(n, p, (2, 3, 4)), expected)
    assert rng.multinomial(n, p).shape == np.random.default_rng(1).multinomial(n, p).shape


@pytest.mark.parametrize(
    ("colors", "n"), [([3, 0, 4, 2, 5], 6), ([3, 4, 5], 11), ([200, 150, 300], 140)], ids=str
)
@pytest.mark.parametrize("method", ["marginals", "count"])
def test_multivariate_hypergeometric_follows_its_joint_law(rng, colors, n, method):
    outcomes = compositions(n, len(colors))
    law = dict(zip(outcomes, stats.multivariate_hypergeom.pmf(outcomes, colors, n), strict=True))
    assert follows(rng.multivariate_hypergeometric(colors, n, 2 * 10**5, method), law)


def test_huge_urns(rng):
    x = rng.multivariate_hypergeometric([2**59, 40, 2**59 - 41], 2**59, 10**5, "count")
    assert (x.sum(axis=1) == 2**59).all()
    assert fits(x[:, 1], stats.binom(40, 0.5))
    colors = np.arange(5000) % 4
    assert np.array_equal(rng.multivariate_hypergeometric(colors, colors.sum()), colors)


def equal_correlations(k, rho):
    return np.full((k, k), rho) + (1 - rho) * np.eye(k)


@pytest.mark.parametrize("k", [1, 2, 5, 40, 130])
@pytest.mark.parametrize("method", ["svd", "eigh", "cholesky"])
def test_normals_are_the_cholesky_factor_times_standard_ones(monkeypatch, k, method):
    cov, mean = equal_correlations(k, 0.4), np.arange(k)
    expected = mean + randgen.default_rng(1).standard_normal((75, k)) @ np.linalg.cholesky(cov).T
    for name in ("svd", "eigh", "cholesky"):
        monkeypatch.delattr(np.linalg, name)
    x = randgen.default_rng(1).multivariate_normal(mean, cov, 75, method=method)
    np.testing.assert_allclose(x, expected, atol=1e-12)
    single = randgen.default_rng(1).multivariate_normal(mean, cov, 75, method=method, dtype=np.float32)
    assert np.array_equal(single, x.astype(np.float32))


GRID = np.linspace(0, 1, 60)
SINGULAR = {
    "copies": np.full((3, 3), 2.0),
    "zeros": np.zeros((2, 2)),
    "a constant": np.diag([1.0, 0.0, 4.0]),
    "sum of zero": equal_correlations(6, -0.2),
    "smooth process": np.exp(-((GRID[:, None] - GRID) ** 2)),
    "scales far apart": np.outer([1e-100, 1e100, 1e-100], [1e-100, 1e100, 1e-100])
    * [[1, 0, 1], [0, 1, 0], [1, 0, 1]],
}


def covariance_used(cov, **options):
    """Solves for the factor from the standard normals at the same positions."""
    k = len(cov)
    x = randgen.default_rng(1).multivariate_normal(np.zeros(k), cov, 3 * k, **options)
    factor = np.linalg.pinv(randgen.default_rng(1).standard_normal((3 * k, k))) @ x
    return factor.T @ factor


@pytest.mark.parametrize("cov", SINGULAR.values(), ids=SINGULAR)
def test_a_singular_covariance_is_met_without_lapack(monkeypatch, cov):
    monkeypatch.delattr(np.linalg, "eigh")
    deviations = np.sqrt(cov.diagonal())
    assert (
        np.abs(covariance_used(cov, check_valid="raise") - cov) <= 1e-11 * np.outer(deviations, deviations)
    ).all()


def test_a_negative_eigenvalue_counts_by_its_size():
    cov = np.array([[1.0, 2], [2, 1]])
    with pytest.warns(RuntimeWarning, match="positive-semidefinite"):
        np.testing.assert_allclose(covariance_used(cov), [[2, 1], [1, 2]])
    nearly = np.array([[1, 1 + 1e-9], [1 + 1e-9, 1]])
    np.testing.assert_allclose(covariance_used(nearly, check_valid="raise"), nearly, atol=1e-8)


def test_correlated_normals_follow_their_law(rng):
    cov, direction = np.array([[2, -1, 0.5], [-1, 3, 1], [0.5, 1, 1]]), np.array([1, 2, -3])
    x = rng.multivariate_normal([1, 2, 3], cov, 10**5)
    assert fits(x @ direction, stats.norm(-4, np.sqrt(direction @ cov @ direction)))


@pytest.mark.parametrize(
    ("error", "words", "method", "arguments", "options"),
    [
        (ValueError, "alpha must be at least 1-dim", "dirichlet", (1,), {}),
        (TypeError, "dtype", "dirichlet", ([1, 2],), {"dtype": int}),
        (TypeError, "size", "dirichlet", ([1, 2], 1.0), {}),
        (ValueError, "n must .* got -1", "multinomial", (-1, [1]), {}),
        (ValueError, f"n must .* got {2**63}", "multinomial", (2**63, [1]), {}),
        (ValueError, "n must", "multinomial", (np.nan, [1]), {}),
        (ValueError, "1.2 at index 1", "multinomial", (1, [[0, 0, 1], [0.6, 0.6, 0]]), {}),
        (ValueError, "not empty", "multinomial", (1, []), {}),
        (ValueError, "cannot broadcast n", "multinomial", ([1, 2, 3], [[1], [1]]), {}),
        (ValueError, "nsample must be at most", "multivariate_hypergeometric", ([1, 2], 4), {}),
        (ValueError, "nsample must be an integer", "multivariate_hypergeometric", ([1, 2], 1.5), {}),
        (ValueError, "colors must be integers", "multivariate_hypergeometric", ([1.5, 2], 1), {}),
        (ValueError, "colors must sum", "multivariate_hypergeometric", ([2**62] * 2, 1), {}),
        (ValueError, "method", "multivariate_hypergeometric", ([1, 2], 1), {"method": "x"}),
        (ValueError, "cov must be square", "multivariate_normal", ([0], np.eye(2)), {}),
        (ValueError, "tol", "multivariate_normal", ([0], [[1]]), {"tol": -1}),
        (ValueError, "method", "multivariate_normal", ([0], [[1]]), {"method": "qr"}),
        (ValueError, "semidefinite", "multivariate_normal", ([0], [[-1]], 1, "raise"), {}),
        (ValueError, "symmetric", "multivariate_normal", ([0, 0], [[1, 0.5], [0, 1]], 1, "raise"), {}),
        (np.linalg.LinAlgError, "definite", "multivariate_normal", ([0], [[0]]), {"method": "cholesky"}),
    ],
)
def test_refusals(error, words, method, arguments, options):
    assert refused(error, words, method, *arguments, **options)


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
@pytest.mark.parametrize("n", [0, 1, 40, 10**15])
@pytest.mark.parametrize(
    "pvals", [[1.0], [0.2, 0.3, 0.1], [0.0, 1], *([1 / k] * k for k in (32, 33, 2000))], ids=len
)
def test_a_lone_multinomial_row_is_the_row_of_a_size_of_one(source, n, pvals):
    lone, sized = (randgen.Generator(source(1)) for _ in range(2))
    for given in (pvals, tuple(pvals), np.array(pvals)):
        assert np.array_equal(lone.multinomial(n, given), sized.multinomial(n, given, 1)[0])


@pytest.mark.parametrize("n", [[2**53 + 1, 2.0], (np.uint64(2**53 + 1), 2), [np.array(2**53 + 1), 2.0]])
def test_a_large_count_beside_a_float_is_not_rounded(n):
    assert randgen.default_rng(1).multinomial(n, [0.5, 0.5]).sum(axis=1).tolist() == [2**53 + 1, 2]
