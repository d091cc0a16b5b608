"""Means under samplers, SciPy's distributions and the user's own simulations."""

import math

import numpy as np
import pytest
from scipy import stats

import randgen
from randgen.montecarlo import expectation

TABLE = randgen.AliasTable([1, 2, 3], [10, 20, 30])


def two_calls(rng, size):
    return rng.normal(size=size) * rng.normal(size=size)


@pytest.mark.parametrize(
    ("f", "sampler", "exact"),
    [
        (np.square, TABLE, 600),
        (lambda x: x == "b", randgen.AliasTable([1, 3], ["a", "b"]), 0.75),
        (np.cos, stats.norm(), math.exp(-0.5)),
        (np.square, stats.geom(0.5), 6),
        (lambda x: x, randgen.Inversion(np.sqrt), 2 / 3),
        (lambda x: x[:, 1] - x[:, 0], randgen.OrderStatistic(lambda u: u, 9, (2, 7)), 0.5),
        (np.square, two_calls, 1),
        (lambda x: x.max(axis=1), lambda rng, size: rng.random((size, 4)), 0.8),
    ],
)
def test_known_means_on_any_threads(f, sampler, exact):
    rng = randgen.default_rng(1)
    found = expectation(f, sampler, 200_001, rng=rng)
    assert abs(found.value - exact) < 4 * found.stderr < 0.03 * exact
    assert rng.bit_generator.position == found.n == 200_001
    assert found == expectation(f, sampler, 200_001, rng=randgen.default_rng(1, threads=3))


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_it_is_the_mean_of_the_samplers_own_values(source):
    values = TABLE.sample(100_000, rng=source(2))
    assert expectation(np.abs, TABLE, 100_000, rng=source(2)).value == pytest.approx(values.mean(), rel=1e-14)


def test_a_function_that_makes_one_call_gets_the_generators_next_values():
    found = expectation(np.abs, lambda rng, size: rng.gamma(2, size=size), 50_000, rng=2)
    assert found.value == pytest.approx(randgen.default_rng(2).gamma(2, size=50_000).mean(), rel=1e-14)


@pytest.mark.parametrize(
    "simulate",
    [
        lambda rng, size: rng.random((size, 3)),
        lambda rng, size: np.transpose([rng.random(size) for _ in "abc"]),
    ],
)
def test_a_function_never_gets_a_value_twice(simulate):
    rng, seen = randgen.default_rng(3), []
    for _ in range(2):
        expectation(lambda x: seen.append(x.ravel()) or x[:, 0], simulate, 30_000, rng=rng)
    assert len(np.unique(np.concatenate([*seen, rng.random(20_000)]))) == 200_000


@pytest.mark.parametrize("antithetic", [False, True])
@pytest.mark.parametrize(
    ("law", "k"), [(stats.zipf(1.5), 1), (stats.zipf(1.5), 9), (stats.yulesimon(1.1), 2)]
)
def test_a_discrete_law_with_a_heavy_tail(law, k, antithetic):
    found = expectation(lambda x: x <= k, law, 10**4, rng=1, antithetic=antithetic)
    assert abs(found.value - law.cdf(k)) < 4 * found.stderr < 0.03


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="SciPy has these from 1.15")
@pytest.mark.parametrize(
    ("make", "exact"),
    [
        (lambda x: stats.truncate(x, 0, 1), stats.truncnorm(0, 1).mean()),
        (lambda x: stats.exp(0.5 * x), math.exp(0.125)),
        (lambda x: stats.abs(x), math.sqrt(2 / math.pi)),
        (lambda x: x**2, 1),
        (lambda x: stats.order_statistic(x, r=2, n=2), 1 / math.sqrt(math.pi)),
    ],
)
def test_scipys_transformed_laws(make, exact):
    found = expectation(np.positive, make(stats.Normal()), 2000, rng=1)
    assert abs(found.value - exact) < 4 * found.stderr < 0.15


def test_f_sees_the_mask_of_simulated_rows():
    def gappy(rng, size):
        return np.ma.masked_less(rng.random(size), 0.5)

    found = expectation(lambda x: x.filled(0), gappy, 10**4, rng=1)
    assert abs(found.value - 0.375) < 4 * found.stderr
    with pytest.raises(ValueError, match="must not be masked"):
        expectation(np.sqrt, gappy, 100, rng=1)


def test_antithetic_draws():
    plain, paired = (
        expectation(np.exp, stats.norm(0, 0.2), 10**5, rng=1, antithetic=a) for a in (False, True)
    )
    assert abs(paired.value - math.exp(0.02)) < 4 * paired.stderr < plain.stderr


def test_a_target_error_gives_the_result_of_its_n():
    found = expectation(np.square, two_calls, target_error=0.005, rng=1)
    assert found.stderr <= 0.005
    assert found == expectation(np.square, two_calls, found.n, rng=1)


@pytest.mark.parametrize(
    ("sampler", "options", "kind", "message"),
    [
        (3, {}, TypeError, "sampler must be .* got 3"),
        (stats.gamma, {}, TypeError, "sampler must be a distribution with its parameters"),
        (TABLE, {"antithetic": True}, ValueError, "antithetic=True needs a sampler that inverts"),
        (two_calls, {"antithetic": True}, ValueError, "antithetic=True needs a sampler that inverts"),
        (lambda rng, size: rng.random(), {}, ValueError, r"must return 100 rows, got shape \(\)"),
        (TABLE, {"f": lambda x: np.where(x == 20, np.nan, x)}, ValueError, "got nan at x = 20$"),
        (
            randgen.AliasTable([1], np.array([None])),
            {"f": lambda x: np.full(len(x), np.inf)},
            ValueError,
            "got inf at x = None$",
        ),
    ],
)
def test_refusals(sampler, options, kind, message):
    rng = randgen.default_rng(1)
    with pytest.raises(kind, match=message):
        expectation(**{"f": np.abs} | options, sampler=sampler, n=100, rng=rng)
    assert rng.bit_generator.position == 0
