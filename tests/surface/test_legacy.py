"""`randgen.random` and its RandomState: legacy signatures, state, threads and fork."""

import copy
import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits
from support.systems import NARROW_LONG, legacy_dtype, needs_fork

import randgen
from randgen import random


@pytest.fixture(autouse=True)
def fresh_stream():
    random.set_bit_generator(randgen.ARS())
    random.seed()


CALLS = [
    ("rand", ()),
    ("rand", (2, 3)),
    ("randn", ()),
    ("randn", (0,)),
    ("randint", (5,)),
    ("randint", (5, 9, (2, 2))),
    ("randint", (0, [3, 4], None, np.uint8)),
    ("randint", (0, 2, None, bool)),
    ("random", ()),
    ("random_sample", (3,)),
    ("ranf", (3,)),
    ("sample", ((),)),
    ("uniform", (3, 1)),
    ("uniform", ([3, 0], 1)),
    ("choice", (5,)),
    ("choice", (["a", "b"],)),
    ("choice", (5, 3, False, [0.2] * 5)),
    ("permutation", (4,)),
    ("bytes", (5,)),
    ("binomial", (10, 0.5)),
    ("poisson", ()),
    ("hypergeometric", (10**9, 10**9, 5, 2) if NARROW_LONG else (10**10, 10**10, 5, 2)),
    ("standard_gamma", (2, 3)),
    ("multinomial", (5, [0.5, 0.5], 3)),
    ("dirichlet", ([1, 2],)),
    ("multivariate_normal", ([0, 0], np.eye(2), 3, "raise", 1e-6)),
]


@pytest.mark.parametrize(("name", "arguments"), CALLS)
def test_results_have_numpys_types_and_shapes(name, arguments):
    ours, theirs = getattr(random, name)(*arguments), getattr(np.random, name)(*arguments)
    assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
    assert getattr(ours, "dtype", None) == legacy_dtype(theirs)


def test_a_seed_gives_the_generators_values():
    random.seed(7)
    rng = randgen.default_rng(7)
    assert np.array_equal(random.randn(2, 3), rng.standard_normal((2, 3)))
    assert np.array_equal(random.randint(4, 99, 9), rng.integers(4, 99, 9))
    assert random.rand() == rng.random()
    assert random.beta(2, 3) == rng.beta(2, 3)
    assert random.RandomState(np.array([[7]])).rand() == randgen.default_rng(7).random()


def test_uniform_takes_its_bounds_in_either_order():
    random.seed(1)
    x = random.uniform([5, 0], 2, (10**5, 2))
    assert fits(x[:, 0], stats.uniform(2, 3))
    assert fits(x[:, 1], stats.uniform(0, 2))


def test_closed_ranges():
    random.seed(1)
    with pytest.warns(DeprecationWarning, match="randint"):
        assert set(random.random_integers(3, size=200)) == {1, 2, 3}
    assert fits(random.RandomState(1).tomaxint(10**4) / 2**63, stats.uniform())


@pytest.mark.parametrize(
    ("error", "name", "argument"),
    [
        (ValueError, "seed", -1),
        (ValueError, "seed", []),
        (TypeError, "seed", 0.5),
        (ValueError, "choice", [[1, 2], [3, 4]]),
        (IndexError, "permutation", 1.5),
        (TypeError, "rand", (2, 3)),
        (TypeError, "set_state", 3),
        (ValueError, "set_state", np.random.RandomState(1).get_state()),
        (ValueError, "set_state", ("ARS", [1, 2, 3, 4, 99], 0, 0, 0.0)),
        (ValueError, "set_state", ("ARS", [2**40, 2, 3, 4, 1], 0, 0, 0.0)),
        (TypeError, "set_bit_generator", randgen.ARS),
    ],
)
def test_a_refused_call_leaves_the_state(error, name, argument):
    before = random.get_state(legacy=False)
    with pytest.raises(error):
        getattr(random, name)(argument)
    assert random.get_state(legacy=False) == before


@pytest.mark.parametrize("legacy", [True, False])
@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_state_comes_back(legacy, source):
    random.set_bit_generator(source(1))
    random.randn(3)
    state = pickle.loads(pickle.dumps(random.get_state(legacy=legacy)))
    expected = random.randn(5)
    random.seed(2)
    assert isinstance(random.get_bit_generator(), source)
    random.set_state(state)
    assert np.array_equal(random.randn(5), expected)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_goes_on_alike(clone):
    state = random.RandomState(1)
    state.rand(3)
    other, method = clone(state), clone(state.normal)
    assert type(other) is random.RandomState
    assert other.normal() == method() == state.normal()
    with pytest.raises(ValueError, match="version 99"):
        other.__setstate__({"version": 99})


def test_integers_have_64_bits_on_every_system():
    values = random.RandomState(1).randint(2**40, size=3)
    assert values.dtype == np.int64
    assert values.tolist() == randgen.default_rng(1).integers(2**40, size=3).tolist()
    assert random.RandomState(1).randint(2**40) == values[0] > 2**32


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("binomial", (2**40, 0.5)),
        ("choice", (2**40,)),
        ("geometric", (2.0**-40,)),
        ("hypergeometric", (2**40, 2**40, 2**39)),
        ("logseries", (1 - 2.0**-50,)),
        ("multinomial", (2**40, [0.5, 0.5])),
        ("negative_binomial", (2**40, 0.5)),
        ("poisson", (2.0**40,)),
        ("zipf", (1.01,)),
    ],
)
def test_counts_have_64_bits_on_every_system(name, arguments):
    values = getattr(random.RandomState(1), name)(*arguments, size=50)
    expected = getattr(randgen.default_rng(1), name)(*arguments, size=50)
    np.testing.assert_array_equal(values, expected, strict=True)
    assert values.dtype == np.int64 and values.max() > 2**32


def test_threads_share_out_one_stream():
    random.seed(1)
    with ThreadPoolExecutor(8) as pool:
        parts = list(pool.map(random.rand, [1, 700, 5000] * 100))
    found = np.sort(np.concatenate(parts))
    assert np.array_equal(found, np.sort(randgen.default_rng(1).random(len(found))))


def first_values_of_children():
    context = multiprocessing.get_context("fork")
    queue = context.SimpleQueue()
    children = [context.Process(target=lambda: queue.put(random.rand())) for _ in range(3)]
    for child in children:
        child.start()
        child.join()
        assert child.exitcode == 0
    return {queue.get() for _ in children}


@needs_fork
def test_unseeded_children_get_streams_of_their_own():
    random.set_state(random.get_state())
    assert len(first_values_of_children() | {random.rand()}) == 4


@needs_fork
@pytest.mark.parametrize(
    "start",
    [
        lambda: random.seed(1),
        lambda: random.set_state(random.RandomState(1).get_state()),
        lambda: random.set_bit_generator(randgen.MT19937(1)),
    ],
    ids=["seed", "set_state", "set_bit_generator"],
)
def test_seeded_children_stay_as_seeded(start):
    start()
    assert first_values_of_children() == {random.rand()}
