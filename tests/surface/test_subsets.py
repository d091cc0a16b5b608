"""`subsets` against a plain shuffle, and against the exact law of successive draws."""

import itertools
import tracemalloc
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from support.fitting import fits
from support.outcomes import SOURCES, follows, refused

import randgen


@pytest.fixture(params=SOURCES)
def rng(request):
    return randgen.Generator(request.param(1))


def successive(weights, k):
    """The probability of each ordered sample."""
    weights, law = [Fraction(w) for w in weights], {}
    for sample in itertools.permutations([i for i, w in enumerate(weights) if w], k):
        chance, left = 1, sum(weights)
        for i in sample:
            chance, left = chance * weights[i] / left, left - weights[i]
        law[sample] = float(chance)
    return law


@pytest.mark.parametrize(
    ("n", "k"),
    [(1, 1), (9, 9), (30, 24), (30, 25), (256, 25), (257, 25), (9000, 1300), (1100, 1100), (2**63 - 1, 40)],
)
def test_a_row_is_the_start_of_a_shuffle(n, k):
    count = 2 + 9000 // k
    picks = randgen.default_rng(1).integers(np.arange(k), n, (count, k)).tolist()
    for row, own in zip(randgen.default_rng(1).subsets(n, k, count).tolist(), picks, strict=True):
        items = {}
        for i, j in enumerate(own):
            items[i], items[j] = items.get(j, j), items.get(i, i)
        assert row == [items[i] for i in range(k)]


def test_every_ordered_sample_is_as_likely(rng):
    assert follows(rng.subsets(7, 4, 2 * 10**5), successive([1] * 7, 4))


@pytest.mark.parametrize(("n", "k"), [(40, 40), (700, 30), (2**24 + 9, 20), (10**15, 30)])
def test_the_last_draw_is_uniform_and_new(rng, n, k):
    x = rng.subsets(n, k, 20_000)
    assert fits(x[:, -1], stats.randint(0, n))
    assert np.diff(np.sort(x)).all()


def test_memory_does_not_grow_with_the_population():
    rng = randgen.default_rng(1)
    rng.subsets(9, 2)
    tracemalloc.start()
    rng.subsets(10**9, 1000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200_000


@pytest.mark.parametrize(
    ("weights", "k"),
    [
        ([1, 0, 2, 3, 0.5, 9], 3),
        ([5, 1, 2], 3),
        ([1, 2, 3, 4, 5], 1),
        ([0] * 200 + [1, 2, 0, 3, 4], 3),
        ([1e20, 1, 2, 3], 3),
        ([1.7e308, 1e308, 1.2e308], 2),
        ([5e-324, 1e-323, 0, 1.5e-323], 2),
        ([1.7e308, 5e-324, 1e308, 1e-323, 1.5e-323], 4),
        ([0] * 200 + [1, 1e-310, 3e-310, 2e-310], 3),
    ],
    ids=lambda value: str(value)[-40:],
)
def test_weighted_draws_are_successive(rng, weights, k):
    assert follows(rng.subsets(len(weights), k, 50_000, weights=weights), successive(weights, k))


def test_the_fit_tells_slightly_other_weights_apart(rng):
    assert not follows(rng.subsets(4, 2, 50_000, weights=[1, 2, 3, 4.4]), successive([1, 2, 3, 4], 2))


def test_each_row_follows_its_own_weights(rng):
    weights = [[1, 2, 3, 4], [9, 0, 1, 1]]
    x = rng.subsets(4, 2, (50_000, 2), weights=weights)
    assert all(follows(x[:, i], successive(weights[i], 2)) for i in range(2))


def test_many_weights(rng):
    weights = np.arange(150_001) % 5
    x = rng.subsets(len(weights), 2, 10**5, weights=weights)
    assert follows(x[:, 0], dict(enumerate(weights / weights.sum())))
    assert_array_equal(np.sort(rng.subsets(len(weights), 120_000, weights=weights)), np.flatnonzero(weights))


@pytest.mark.parametrize("u", [0, 1 - 2.0**-53])
def test_the_ends_of_the_uniforms_reach_no_zero_weight(u):
    rng = randgen.Generator(randgen.Replay([u] * 3))
    assert sorted(rng.subsets(7, 3, weights=[0, 0.1, 0.2, 0, 0.3, 0, 0])) == [1, 2, 4]


def test_a_masked_weight_is_never_drawn(rng):
    weights = np.ma.masked_invalid([[1, np.nan, 1], [np.inf, 1, 1]])
    assert (np.sort(rng.subsets(3, 2, (50, 2), weights=weights)) == [[0, 2], [1, 2]]).all()


def test_empty_samples(rng):
    assert rng.subsets(0, 0).shape == (0,)
    assert rng.subsets(0, 0, 3, weights=[]).shape == (3, 0)
    assert rng.subsets(2, 0, weights=np.zeros((3, 2))).shape == (3, 0)
    assert_array_equal(rng.subsets(np.uint8(1), np.int64(1), weights=[3]), np.int64([0]), strict=True)


@pytest.mark.parametrize(
    ("error", "words", "n", "k", "options"),
    [
        (ValueError, "k must be at most 3, got 4", 3, 4, {}),
        (ValueError, "k must be at least 0, got -1", 3, -1, {}),
        (ValueError, f"n must be at most .* got {2**63}", 2**63, 1, {}),
        (TypeError, "n must be an integer, got 3.0", 3.0, 1, {}),
        (TypeError, "k must be an integer", 3, [1, 2], {}),
        (ValueError, "n must have no masked", np.ma.array(3, mask=True), 1, {}),
        (ValueError, "length n = 3, got shape", 3, 1, {"weights": [1, 2]}),
        (ValueError, "length n = 1, got shape", 1, 1, {"weights": 1}),
        (ValueError, r"nan at index \(1, 0\)", 2, 1, {"weights": [[1, 2], [np.nan, 1]]}),
        (ValueError, "-1.0 at index 1", 2, 1, {"weights": [1, -1]}),
        (ValueError, "inf at index 1", 2, 1, {"weights": [1, np.inf]}),
        (ValueError, "k = 2 positive .* got 1 at index 1", 2, 2, {"weights": [[1, 2], [0, 1]]}),
        (ValueError, "size", 2, 1, {"weights": np.ones((3, 2)), "size": 2}),
    ],
)
def test_refusals(error, words, n, k, options):
    assert refused(error, words, "subsets", n, k, **options)
