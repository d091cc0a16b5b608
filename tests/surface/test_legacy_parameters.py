"""Unusual parameters of the legacy functions that are not simply a Generator's methods."""

import numpy as np
import pytest
from support.systems import NARROW_LONG, legacy_dtype

import randgen
from randgen.random import RandomState

pytestmark = pytest.mark.filterwarnings("ignore:This function is deprecated")

SPECIAL = [np.nan, np.inf, -np.inf, 0, -0.0]
GAPPED = np.ma.array([3, 4, 5], mask=[0, 1, 0])
WIDE = {"dtype": np.int64} if NARROW_LONG else {}

CALLS = {
    "randint high": lambda state, x: state.randint(x),
    "randint low": lambda state, x: state.randint(x, 9),
    "randint lows": lambda state, x: state.randint([1, x], 9, **WIDE),
    "randint highs": lambda state, x: state.randint(-5, [1, x], **WIDE),
    "randint size": lambda state, x: state.randint(5, size=x),
    "random_integers high": lambda state, x: state.random_integers(x, size=2),
    "random_integers low": lambda state, x: state.random_integers(x, 9, 2),
    "choice a": lambda state, x: state.choice(x),
    "choice items": lambda state, x: state.choice([x, x], 2),
    "choice size": lambda state, x: state.choice(5, x),
    "choice p": lambda state, x: state.choice(2, 3, p=[x, 1]),
    "permutation": lambda state, x: state.permutation(x),
    "permutation items": lambda state, x: state.permutation([x, x]),
    "shuffle": lambda state, x: state.shuffle(x),
    "shuffle items": lambda state, x: state.shuffle(np.array([x, 1])),
    "rand": lambda state, x: state.rand(2, x),
    "randn": lambda state, x: state.randn(x),
    "seed": lambda state, x: state.seed(x),
    "seeds": lambda state, x: state.seed([1, x]),
    "set_state": lambda state, x: state.set_state(x),
    "uniform low": lambda state, x: state.uniform(x, -1),
    "uniform high": lambda state, x: state.uniform(0, x),
    "uniform highs": lambda state, x: state.uniform([2, 0, 0], [1, 1, x]),
}


@pytest.mark.parametrize("value", SPECIAL, ids=repr)
@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_special_value_is_taken_or_refused_as_in_numpy(call, value):
    state = RandomState(1)
    try:
        with np.errstate(all="ignore"):
            theirs = call(np.random.RandomState(1), value)
    except Exception as error:
        with pytest.raises(type(error)):
            call(state, value)
        assert state.rand() == RandomState(1).rand()
    else:
        ours = call(state, value)
        assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
        assert getattr(ours, "dtype", None) == legacy_dtype(theirs)


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [("randint", 0, GAPPED), ("random_integers", GAPPED, 9), ("uniform", 0, GAPPED), ("uniform", 9, GAPPED)],
)
def test_a_masked_bound_masks_its_element_alone(name, low, high):
    found = getattr(RandomState(1), name)(low, high)
    plain = getattr(RandomState(1), name)(np.asarray(low), np.asarray(high))
    assert found.tolist() == [plain[0], None, plain[2]]


def test_items_keep_their_masks():
    state = RandomState(1)
    assert set(state.choice(GAPPED, 50).tolist()) == {3, None, 5}
    assert set(state.choice([3, np.ma.masked], 50).tolist()) == {3, None}
    order = RandomState(2).permutation(3)
    assert RandomState(2).permutation(GAPPED).tolist() == GAPPED[order].tolist()
    shuffled = GAPPED.copy()
    RandomState(2).shuffle(shuffled)
    assert shuffled.tolist() == GAPPED[order].tolist()


def test_a_masked_probability_is_zero():
    p = np.ma.array([0.5, 0.9, 0.5], mask=[0, 1, 0])
    assert set(RandomState(1).choice(3, 50, p=p)) == {0, 2}


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_a_masked_state_is_refused(source):
    state = RandomState(source(1))
    name, words, position, *rest = RandomState(source(2)).get_state()
    fields = RandomState(source(2)).get_state(legacy=False)
    fields["state"]["key"] = np.ma.array(fields["state"]["key"], mask=True)
    hidden = np.ma.array(words, mask=np.arange(len(words)) == 1)
    for saved in (name, hidden, position, *rest), (name, words, np.ma.array(3, mask=True), *rest), fields:
        with pytest.raises(ValueError, match="state must have no masked items"):
            state.set_state(saved)
    assert state.rand() == RandomState(source(1)).rand()


@pytest.mark.parametrize("bounds", [(np.inf, -1), (0, -np.inf), (1e308, -1e308), ([2, 0], [1, -np.inf])])
def test_uniform_refuses_an_infinite_descending_range(bounds):
    with pytest.raises(OverflowError):
        RandomState(1).uniform(*bounds)


def test_uniform_mirrors_a_descending_range_alike_for_scalars_and_arrays():
    ascending = randgen.default_rng(1).uniform(-3, -1, 3)
    state = RandomState(1)
    assert [state.uniform(3, 1), *state.uniform([3], 1), *state.uniform(3.0, 1.0, 1)] == list(-ascending)


def test_where_numpys_two_interfaces_disagree_the_generator_decides():
    state = RandomState(1)
    assert state.dirichlet([0, 1]).tolist() == [0, 1]
    assert state.hypergeometric(5, 5, 0) == 0
    assert state.multinomial([2, 3], [1, 0]).tolist() == [[2, 0], [3, 0]]
    for n, p in (5, 0), (np.nan, 0.5), (np.inf, 0.5), (1e19, 0.3):
        with pytest.raises(ValueError):
            state.negative_binomial(n, p)
