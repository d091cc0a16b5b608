"""ARS makes its children's seed sequences by itself. NumPy's SeedSequence is the oracle."""

import copy
import pickle

import numpy as np
import pytest
from numpy.random import SeedSequence

import randgen
from randgen import ARS, random


class Subclass(SeedSequence):
    pass


PARENTS = [
    *(SeedSequence(seed) for seed in (0, 5, 2**32, 2**127 + 1, 2**128, 7**99, np.uint8(3))),
    *(SeedSequence(seed) for seed in ([], [1, 2], (1, 2, 3, 4), [2**70, 0, 0, 9], np.arange(3), range(5))),
    SeedSequence(5, spawn_key=(0,)),
    SeedSequence(5, spawn_key=(1, 2**40, np.int64(7))),
    SeedSequence(5, spawn_key=(True, 3)),
    SeedSequence(5, n_children_spawned=2**31 - 2),
    SeedSequence(5, pool_size=8),
    Subclass(5),
]


def described(sequence):
    return type(sequence), repr(sequence), sequence.pool.dtype, sequence.pool.tolist()


@pytest.mark.parametrize("parent", PARENTS, ids=range(len(PARENTS)))
def test_children_and_grandchildren_are_numpys(parent):
    ours, numpys = copy.deepcopy(parent), copy.deepcopy(parent)
    rng = randgen.default_rng(ours)
    for _ in range(3):
        children = rng.spawn(2) + rng.spawn(0) + rng.spawn(3)
        expected = numpys.spawn(5)
        assert described(ours) == described(numpys)
        for child, sequence in zip(children, expected, strict=True):
            low, high = sequence.generate_state(2, np.uint64).tolist()
            assert child.bit_generator.state["state"] == {"key": high << 64 | low, "position": 0}
            assert described(child.bit_generator.seed_seq) == described(sequence)
            assert described(pickle.loads(pickle.dumps(child)).bit_generator.seed_seq) == described(sequence)
        rng, ours, numpys = children[3], children[3].bit_generator.seed_seq, expected[3]


@pytest.mark.parametrize("seed", [0, 2**130, [1, 2], (3,), np.uint8(4)])
def test_the_sequence_of_a_plain_seed_is_numpys(seed):
    assert described(ARS(seed).seed_seq) == described(SeedSequence(seed))


def test_a_sequence_and_its_generator_count_children_together():
    ars = ARS(1)
    spawned = [*ars.seed_seq.spawn(1), ars.spawn(1)[0].seed_seq, *ars.seed_seq.spawn(1)]
    assert [sequence.spawn_key for sequence in spawned] == [(0,), (1,), (2,)]


@pytest.mark.parametrize(
    "share", [lambda state: state._bit_generator, randgen.default_rng, copy.copy], ids=["ARS", "rng", "copy"]
)
def test_legacy_seeding_disturbs_nothing_that_shares_the_old_stream(share):
    state = random.RandomState(1)
    sharer = share(state)
    state.rand(3)
    state.seed(2)
    assert state.rand() == randgen.default_rng(2).random()
    assert randgen.default_rng(sharer).random() == randgen.default_rng(1).random(4)[3]


def test_legacy_seeding_starts_everything_afresh():
    state = random.RandomState(1)
    randgen.default_rng(state).spawn(2)
    state.rand(3)
    with pytest.raises(ValueError, match="seed"):
        state.seed(-1)
    assert state.get_state()[2] == 3
    state.seed(2**70)
    assert state.get_state(legacy=False) == random.RandomState(2**70).get_state(legacy=False)
    assert described(state._bit_generator.seed_seq) == described(SeedSequence(2**70))


def test_rand_and_randn_call_what_a_subclass_overrides():
    class Doubled(random.RandomState):
        def random_sample(self, size=None):
            return 2 * super().random_sample(size)

        def standard_normal(self, size=None):
            return 2 * super().standard_normal(size)

    plain, doubled = random.RandomState(1), Doubled(1)
    assert [doubled.rand(), doubled.randn()] == [2 * plain.rand(), 2 * plain.randn()]
