"""`choice`, `categorical` and `hyperexponential`: exact laws, shapes and refusals."""

import itertools
import math
import tracemalloc

import numpy as np
import pytest
from scipy import special
from support.outcomes import SOURCES, follows, refused

import randgen
from randgen.generator import ranking


@pytest.fixture(params=SOURCES)
def rng(request):
    return randgen.Generator(request.param(1))


def test_the_test_of_outcomes_rejects_a_slightly_wrong_law():
    draws = randgen.default_rng(1).choice(3, 10**6, p=[0.2, 0.3, 0.5])
    assert follows(draws, {0: 0.2, 1: 0.3, 2: 0.5})
    assert not follows(draws, {0: 0.205, 1: 0.295, 2: 0.5})
    assert not follows(draws, {0: 0.4, 1: 0.6})


@pytest.mark.parametrize("n", [1000, 5000])
def test_weighted_choice_follows_p(rng, n):
    p = np.arange(n) % 7 / (np.arange(n) % 7).sum()
    assert follows(rng.choice(n, 10**6, p=p), dict(enumerate(p)))


@pytest.mark.parametrize("weights", [np.ones(64), np.arange(100) % 3, 0.5 ** np.arange(999), np.eye(50)[20]])
def test_the_guide_of_a_long_call_changes_no_outcome(weights):
    sums = np.cumsum(weights)
    edges = np.concatenate([sums / sums[-1], np.arange(1024) / 1024])
    u = np.concatenate([edges, np.nextafter(edges, 0), np.nextafter(edges, 1)]).clip(0, 1 - 2**-53)
    found = randgen.Generator(randgen.Replay(u)).categorical(weights, len(u))
    assert np.array_equal(found, np.searchsorted(sums, u * sums[-1], "right"))


@pytest.mark.parametrize("population", [5, 700])
def test_ordered_samples_are_uniform(rng, population):
    draws = np.array([rng.choice(population, 3, replace=False) for _ in range(6000)]) * 5 // population
    each = population // 5
    law = {
        triple: math.prod(math.perm(each, triple.count(i)) for i in range(5)) / math.perm(population, 3)
        for triple in itertools.product(range(5), repeat=3)
    }
    assert follows(draws, law)


def test_unshuffled_samples_are_uniform_as_sets(rng):
    draws = np.sort([rng.choice(6, 3, replace=False, shuffle=False) for _ in range(6000)])
    assert follows(draws, dict.fromkeys(itertools.combinations(range(6), 3), 1 / 20))


@pytest.mark.parametrize("population", [5000, 10**5, 2 * 10**6, 2**26 + 1, 10**12, 2**63 - 1])
def test_samples_are_distinct_and_spread_evenly(rng, population):
    draws = rng.choice(population, 5000, replace=False)
    assert len(set(draws.tolist())) == 5000
    assert follows(draws[:2500] // -(-population // 10), dict.fromkeys(range(10), 0.1))


def test_memory_grows_with_the_sample_and_not_the_population():
    rng = randgen.default_rng(1)
    tracemalloc.start()
    rng.choice(10**12, 1000, replace=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 8000 <= peak < 100_000


def test_weighted_samples_follow_successive_sampling(rng):
    p = [0.1, 0.0, 0.2, 0.3, 0.4]
    draws = np.array([rng.choice(5, 3, replace=False, p=p) for _ in range(8000)])
    law = {
        (i, j, k): p[i] * p[j] / (1 - p[i]) * p[k] / (1 - p[i] - p[j])
        for i, j, k in itertools.permutations(range(5), 3)
    }
    assert follows(draws, law)


def test_the_smallest_chances_keep_their_proportions():
    rng = randgen.default_rng(1)
    draws = np.array([rng.choice(4, 2, replace=False, p=[5e-324, -0.0, 1, 1.5e-323]) for _ in range(3000)])
    assert follows(draws, {(2, 0): 0.25, (2, 3): 0.75})


@pytest.mark.parametrize("count", [1, 30, 3000, 9000, 20000])
@pytest.mark.parametrize("levels", [1, 3, 500, 2**50])
def test_ranking_in_steps_equals_one_stable_sort(monkeypatch, count, levels):
    monkeypatch.setattr(ranking, "ONE_SORT", 1000)
    monkeypatch.setattr(ranking, "SAMPLE", 64)
    keys = randgen.default_rng(1).integers(levels, size=20000).astype(float)
    keys[::7] = np.inf
    assert np.array_equal(ranking.smallest(keys, count), keys.argsort(kind="stable")[:count])


@pytest.mark.parametrize("dtype", [np.float16, np.float32])
@pytest.mark.parametrize("wrap", [np.asarray, list])
def test_the_tolerance_of_the_sum_follows_the_dtype(dtype, wrap):
    p = np.array([0.5, 0.5 - np.finfo(dtype).epsneg, 0], dtype)
    assert follows(randgen.default_rng(1).choice(3, 10**4, p=wrap(p)), {0: 0.5, 1: 0.5})
    assert refused(ValueError, "sum", "choice", 3, p=p.astype(float))


POPULATIONS = [
    7,
    np.int8(7),
    [1, 2, 3],
    [1.5, 2.5, 0.5],
    [1, 2.5, 3],
    [True, False, True],
    [2**63, 1, 2],
    ["a", "bcd", ""],
    [None, 1, "a"],
    (1, 2, 3),
    range(4),
    np.arange(24).reshape(2, 3, 4),
    np.array([(1, 2.0)] * 3, "i4,f8"),
]


@pytest.mark.parametrize("a", POPULATIONS, ids=lambda a: repr(a)[:20])
@pytest.mark.parametrize("size", [None, (), 2, (1, 2), 0])
def test_types_and_shapes_are_numpys(a, size):
    for replace, axis, weighted in itertools.product([True, False], [0, -1], [False, True]):
        n = np.shape(a)[axis] if np.ndim(a) else int(a)
        p = np.full(n, 1 / n) if weighted else None
        ours, theirs = (lib.default_rng(1).choice(a, size, replace, p, axis) for lib in (randgen, np.random))
        assert np.shape(ours) == np.shape(theirs)
        if isinstance(theirs, np.ndarray):
            assert ours.dtype == theirs.dtype
        elif np.asarray(a).dtype != object:
            assert type(ours) is type(theirs)


@pytest.mark.parametrize("a", [[3, 1, 4, 5], [0.5, 0.25], ["x", "yy", "z"]])
@pytest.mark.parametrize("weighted", [False, True])
def test_scalar_calls_equal_one_array(a, weighted):
    p = np.full(len(a), 1 / len(a)) if weighted else None
    rng = randgen.default_rng(1)
    assert [rng.choice(a, p=p) for _ in range(50)] == randgen.default_rng(1).choice(a, 50, p=p).tolist()


def test_choice_along_an_axis_takes_whole_slices():
    a = np.arange(24).reshape(2, 3, 4)
    picks = randgen.default_rng(1).choice(3, (5, 2))
    assert np.array_equal(randgen.default_rng(1).choice(a, (5, 2), axis=1), a[:, picks])


WEIGHTS = [
    [1, 0, 3, 0],
    [0, 0, 2],
    [1e-35, 0, 3e-35],
    [5e-324, 0, 1e-323],
    [1.7e308, 0, 1.7e308, 1e308],
    np.float32([3e38, 1e38, 0]),
    np.arange(1533) % 3,
]


@pytest.mark.parametrize("weights", WEIGHTS, ids=lambda w: str(w[:4]))
def test_categorical_follows_its_weights(rng, weights):
    shares = np.asarray(weights, float) / float(max(weights))
    law = dict(enumerate(shares / shares.sum()))
    assert follows(rng.categorical(weights, 10**5), law)
    assert follows(rng.categorical(np.tile(weights, (2000, 1))), law)


@pytest.mark.parametrize("shift", [0, 1e6, -1e6])
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_categorical_follows_its_logits(rng, shift, dtype):
    logits = np.array([[0, -np.inf, 1, 2.5, -1], [1, 1, -np.inf, -3, -np.inf]])
    draws = rng.categorical(logits=(logits + shift).astype(dtype), size=(10**5, 2))
    for row in range(2):
        assert follows(draws[:, row], dict(enumerate(special.softmax(logits[row]))))


def test_logits_may_span_all_floats():
    assert set(randgen.default_rng(1).categorical(logits=[-1.7e308, 1.7e308, 0], size=100)) == {1}


@pytest.mark.parametrize("k", [1, 2, 9, 1024, 1025, 2500])
@pytest.mark.parametrize("name", ["weights", "logits"])
def test_categorical_inverts_one_uniform_whether_rows_are_shared_or_not(k, name):
    table = randgen.default_rng(2).random((3, 1, k))
    sums = np.cumsum(table if name == "weights" else np.exp(table), axis=-1)
    u = randgen.default_rng(1).random((2, 3, 5, 1))
    expected = (sums <= u * sums[..., -1:]).sum(axis=-1)
    assert np.array_equal(randgen.default_rng(1).categorical(size=(2, 3, 5), **{name: table}), expected)
    tiled = np.broadcast_to(table, (2, 3, 5, k))
    assert np.array_equal(randgen.default_rng(1).categorical(**{name: tiled}), expected)
    assert randgen.default_rng(1).categorical(**{name: table[0, 0]}) == expected[0, 0, 0]


@pytest.mark.parametrize("u", [0.0, 1 - 2**-53])
def test_the_extreme_uniforms_never_draw_a_zero_weight(u):
    rng = randgen.Generator(randgen.Replay([u] * 3))
    weights = [0, 0, 0.1, 0.2, 0, 0]
    assert {rng.categorical(weights), *rng.categorical(weights, 2)} == {3 if u else 2}


@pytest.mark.parametrize("bad", [-1.0, np.nan, np.inf])
def test_a_bad_weight_is_named_by_its_index(bad):
    weights = [0.5, 0.5, bad, bad]
    assert refused(ValueError, "p must .* at index 2", "choice", 4, 2, p=weights)
    assert refused(ValueError, "p must .* at index 2", "choice", 4, 2, False, weights)
    assert refused(ValueError, r"weights must .* at index \(1, 2\)", "categorical", [[1] * 4, weights])
    assert refused(ValueError, "weights must .* at index 2", "hyperexponential", weights, [1] * 4)
    assert refused(ValueError, "rates must .* at index 2", "hyperexponential", [1] * 4, weights)
    if bad < 0:
        assert refused(ValueError, "alpha must .* at index 2", "dirichlet", weights)
    assert refused(ValueError, "pvals must .* at index 2", "multinomial", 3, weights)


@pytest.mark.parametrize(
    ("error", "words", "method", "arguments"),
    [
        (ValueError, "a must be positive", "choice", {"a": 0}),
        (ValueError, "a must be positive", "choice", {"a": [], "size": 2}),
        (ValueError, "a must be a sequence", "choice", {"a": 3.0}),
        (ValueError, "a must be below", "choice", {"a": 2**63}),
        (ValueError, "larger sample", "choice", {"a": 3, "size": 4, "replace": False}),
        (ValueError, "Fewer non-zero", "choice", {"a": 2, "size": 2, "replace": False, "p": [1, 0]}),
        (ValueError, "same size", "choice", {"a": 3, "p": [0.5, 0.5]}),
        (ValueError, "sums to 0", "choice", {"a": 2, "p": [0, 0]}),
        (ValueError, "sums to inf", "choice", {"a": 2000, "p": [1e308] * 2000}),
        (ValueError, "size", "choice", {"a": 3, "size": -1, "replace": False}),
        (TypeError, "size", "choice", {"a": 3, "size": 1.5}),
        (np.exceptions.AxisError, "axis 1", "choice", {"a": [1, 2], "axis": 1}),
        (TypeError, "neither", "categorical", {}),
        (TypeError, "both", "categorical", {"weights": [1], "logits": [1]}),
        (ValueError, "not empty", "categorical", {"weights": []}),
        (ValueError, "not empty", "categorical", {"weights": 1}),
        (ValueError, "zero.* at index 1", "categorical", {"weights": [[1, 0], [0, 0]]}),
        (ValueError, "-inf.* at index 1", "categorical", {"logits": [[0, 0], [-np.inf, -np.inf]]}),
        (ValueError, "logits .* at index 1", "categorical", {"logits": [0, np.inf]}),
        (ValueError, "size", "categorical", {"weights": np.ones((3, 2)), "size": 4}),
        (ValueError, "same length", "hyperexponential", {"weights": [1, 1], "rates": [1]}),
        (ValueError, "empty", "hyperexponential", {"weights": [], "rates": []}),
        (ValueError, "rates must be positive", "hyperexponential", {"weights": [1], "rates": [0]}),
    ],
)
def test_refusals(error, words, method, arguments):
    assert refused(error, words, method, **arguments)


def test_hyperexponential_has_the_tail_of_its_mixture(rng):
    weights, rates = np.array([0.7, 0.0, 0.29, 0.01]), np.array([5, 1e-9, 0.5, 0.01])
    edges = np.concatenate([[0], np.geomspace(1e-4, 600, 60), [np.inf]])
    law = -np.diff(np.exp(-np.outer(edges, rates)) @ weights)
    draws = rng.hyperexponential(10 * weights, rates, 10**6)
    assert follows(np.searchsorted(edges, draws) - 1, dict(enumerate(law)))


def test_hyperexponential_takes_dtype_and_out():
    out = np.empty(9, np.float32)
    assert randgen.default_rng(1).hyperexponential([1, 2], [3, 4], dtype=np.float32, out=out) is out
    assert np.array_equal(out, randgen.default_rng(1).hyperexponential([1, 2], [3, 4], 9).astype(np.float32))
