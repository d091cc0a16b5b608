"""method="sobol" averages over independent scramblings, and says when their spread cannot be trusted."""

import math
import pickle
import re
import tracemalloc
import warnings

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import randgen
from randgen.montecarlo import Estimate, SobolEstimate, expectation, integrate

INF = math.inf


def sobol(f, a, b, n=None, *, rng=1, **options):
    return integrate(f, a, b, n, method="sobol", rng=rng, **options)


def exp_sum(x):
    return np.exp(x.sum(axis=1))


def is_near(found, exact, largest_error):
    return found.converged and abs(found.value - exact) < 4 * found.stderr < 4 * largest_error


@pytest.mark.parametrize("source", [randgen.ARS, np.random.PCG64])
def test_it_is_the_mean_of_engines_made_in_turn(source):
    rng, twin = randgen.Generator(source(1)), randgen.Generator(source(1))
    found = sobol(exp_sum, [0, 1, 2], [2, 2, 1], 20 * 2048, rng=rng)
    means = [
        -2 * exp_sum(randgen.Sobol(3, rng=twin).random(2048) * [2, 1, 1] + [0, 1, 1]).mean()
        for _ in range(20)
    ]
    assert (found.n, found.scramblings) == (20 * 2048, 20)
    assert found.value == pytest.approx(np.mean(means), rel=1e-14)
    assert found.stderr == pytest.approx(stats.sem(means), rel=1e-7)
    assert found.interval(0.9) == pytest.approx(
        stats.t(19, found.value, found.stderr).interval(0.9), rel=1e-14
    )
    assert rng.random() == twin.random()


def test_a_smooth_integral_is_hundreds_of_times_more_accurate():
    plain = integrate(exp_sum, 0, [1] * 5, 2**18, rng=1)
    assert is_near(sobol(exp_sum, 0, [1] * 5, 2**18), (math.e - 1) ** 5, plain.stderr / 200)


@pytest.mark.parametrize(
    ("n", "scramblings", "length"),
    [(2, 16, 1), (17, 17, 1), (31, 16, 2), (1000, 16, 64), (1025, 17, 64), (1920, 30, 64), (1e5, 25, 4096)],
)
def test_n_is_rounded_up_and_reported(n, scramblings, length):
    sizes = []
    found = sobol(lambda x: sizes.append(len(x)) or np.exp(x), 0, 1, n)
    assert (found.n, found.scramblings) == (sum(sizes), scramblings) == (scramblings * length, scramblings)


@pytest.mark.parametrize("antithetic", [False, True])
def test_a_target_doubles_the_points_and_evaluates_none_twice(antithetic):
    seen = []

    def f(x):
        seen.append(x[:, 0].copy())
        return exp_sum(x)

    found = sobol(f, 0, [1] * 5, target_error=1e-4, antithetic=antithetic)
    assert len(np.unique(np.concatenate(seen))) == sum(map(len, seen)) == found.n
    assert found.history[-1][2] == found.stderr <= 1e-4 < found.history[-2][2]
    assert [n for n, _, _ in found.history] == [found.n >> k for k in reversed(range(len(found.history)))]
    fixed = sobol(exp_sum, 0, [1] * 5, found.n, antithetic=antithetic)
    assert (found, found.history) == (fixed, fixed.history)


def test_max_n_is_not_passed():
    with pytest.warns(RuntimeWarning, match="max_n allows no doubling of n=65536, .* short of target_error"):
        found = sobol(exp_sum, 0, [1] * 5, target_error=1e-9, max_n=100_000)
    assert (found.n, found.converged) == (65536, False)


@pytest.mark.parametrize(
    ("f", "a", "b", "exact"),
    [
        (lambda x: np.exp(-x * x), -INF, INF, math.sqrt(math.pi)),
        (np.exp, -INF, 1, math.e),
        (lambda x: x[:, 0] * np.exp(-x[:, 1]), [2, 0], [0, INF], -2),
        (np.sin, math.pi, 0, -2),
        (np.exp, 1, 0, 1 - math.e),
        (lambda x: x[:, -1] ** 2, 0, [1] * 500, 1 / 3),
    ],
)
def test_limits(f, a, b, exact):
    assert is_near(sobol(f, a, b, 2**14), exact, 1e-3)


def test_an_empty_range_moves_the_generator_alike():
    rng = randgen.default_rng(1)
    assert sobol(math.exp, 2, 2, 1000, rng=rng) == SobolEstimate(0.0, 0.0, 1024, scramblings=16)
    assert rng.bit_generator.position == 32


@pytest.mark.parametrize("source", [randgen.ARS, np.random.PCG64])
@pytest.mark.parametrize("options", [{"n": 600_000}, {"n": 100}, {"target_error": 1e-5, "antithetic": True}])
def test_threads_change_no_bit(source, options):
    alone, shared = (
        sobol(exp_sum, 0, [1, 2], rng=randgen.Generator(source(1), threads=threads), **options)
        for threads in (None, 3)
    )
    assert (alone, alone.history) == (shared, shared.history)


def test_the_progress_bar_counts_every_scrambling(capsys):
    sobol(np.exp, 0, 1, 2**16, progress=True)
    assert "65.5k/65.5k" in capsys.readouterr().err


def test_memory_does_not_grow():
    tracemalloc.start()
    try:
        sobol(lambda x: x[:, 0] * x[:, 1], 0, [1, 1], 2**24)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 3e6  # one scrambling's points would take 17e6


@pytest.mark.parametrize(
    ("law", "exact"),
    [
        (stats.norm(1, 2), 5),
        (stats.poisson(3), 12),
        (randgen.from_scipy(stats.gamma(2)), 6),
        (randgen.Inversion(np.sqrt), 0.5),
        (randgen.NumericalInversion(lambda x: x, domain=(0, 1)), 0.5),
        (randgen.DiscreteInversion([1, 2, 4], [1, 2, 3]), 45 / 7),
    ],
)
def test_expectations_go_through_the_quantile_function(law, exact):
    assert is_near(expectation(np.square, law, 2**14, method="sobol", rng=1), exact, exact * 1e-3)


def test_array_parameters_take_a_coordinate_each():
    law = randgen.from_scipy(stats.norm([[1, 2], [3, 4]]))
    found = expectation(lambda x: x.prod(axis=(1, 2)), law, 2**14, method="sobol", rng=1)
    assert is_near(found, 24, 0.05)


@pytest.mark.parametrize("chance", [0.3, [0.3, 0.3]])
def test_a_discrete_law_gives_integers(chance):
    prizes, law = np.array([0.0, 1.0, 10.0]), randgen.from_scipy(stats.binom(2, chance))
    found = expectation(lambda k: prizes[k], law, 2**14, method="sobol", rng=1)
    assert found.value == pytest.approx(0.42 + 0.9, abs=0.005)


@pytest.mark.parametrize("law", [randgen.AliasTable([1, 2]), lambda rng, size: rng.random(size)])
def test_a_sampler_with_no_quantile_function_is_refused(law):
    with pytest.raises(ValueError, match="method='sobol' needs a sampler with a quantile function, got"):
        expectation(np.square, law, 100, method="sobol")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"method": "halton"}, "method must be 'plain' or 'sobol', got 'halton'"),
        ({"method": ["sobol"]}, "method must be"),
        ({"b": [1] * 21202}, "method='sobol' takes from 1 to 21201 variables, got 21202"),
        ({"n": 2**56 + 1}, "n must be at most"),
        ({"n": None, "target_error": 0.1, "max_n": 15}, "max_n must be at least 16, got 15"),
        ({"f": lambda x: np.ma.masked_less(x, 0.01)}, r"must not be masked, .* x = 0\.00"),
        ({"f": lambda x: np.where(x < 0.9999, x, INF)}, r"must be finite, got inf at x = 0\.9999"),
    ],
)
@pytest.mark.parametrize("source", [randgen.ARS, np.random.PCG64])
def test_refusals(changes, message, source):
    rng = randgen.Generator(source(1))
    with pytest.raises(ValueError, match=message):
        integrate(**{"f": np.exp, "a": 0, "b": 1, "n": 10**5, "method": "sobol"} | changes, rng=rng)
    assert rng.bit_generator.state == source(1).state


@pytest.mark.parametrize(
    ("f", "reason"),
    [
        (np.ones_like, "every value is the same"),
        (lambda x: x < 1e-9, "every value is the same"),
        (lambda x: x < 5e-5, "the variance rests on about"),
        (lambda x: x**-0.5, "the variance rests on about"),
        (lambda x: 0.1 + 0.7 * (x < 0.25 + 1e-9), "every scrambling gave the same mean"),
    ],
)
@pytest.mark.parametrize("options", [{"n": 2**16}, {"target_error": 0.1, "max_n": 2**16}])
def test_an_error_that_cannot_be_trusted(f, reason, options):
    with pytest.warns(RuntimeWarning, match=reason):
        assert not sobol(f, 0, 1, **options).converged


def test_an_error_down_to_the_rounding_is_trusted_and_not_zero():
    for seed in range(3):
        assert is_near(sobol(lambda x: 0.1 + x / 3, 0, 1, target_error=1e-15, rng=seed), 0.1 + 1 / 6, 1e-15)


def test_a_jump_that_every_scrambling_misses_alike_stays_in_the_error():
    """In the last doubling the jump is a 50th of the way into its cell, and before that in the middle."""
    jump = (601 + 0.02) / 1024
    runs = [sobol(lambda x: np.exp(x) * (x < jump), 0, 1, 2**14, rng=seed) for seed in range(20)]
    assert all(run.interval()[0] < math.expm1(jump) < run.interval()[1] for run in runs)


def test_the_interval_covers():
    with warnings.catch_warnings(action="error"):
        runs = [sobol(exp_sum, 0, [1] * 5, 256, rng=seed) for seed in range(200)]
    covering = sum(run.interval()[0] < (math.e - 1) ** 5 < run.interval()[1] for run in runs)
    assert 180 < covering < 199


def test_the_result():
    found = sobol(exp_sum, 0, [1, 1], 1100)
    loaded = pickle.loads(pickle.dumps(found))
    assert isinstance(found, Estimate)
    assert (loaded, hash(loaded), loaded.scramblings) == (found, hash(found), 18)
    assert_array_equal(loaded.history, found.history)
    assert found != Estimate(found.value, found.stderr, found.n)
    assert re.fullmatch(r"<SobolEstimate 2\.95\d* \+/- 0\.00\d+, n=1152>", repr(found))
