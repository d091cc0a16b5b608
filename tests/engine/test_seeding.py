"""ARS derives its key without a SeedSequence. NumPy's SeedSequence is the oracle."""

import copy
import pickle
from random import Random

import numpy as np
import pytest
from numpy.random import SeedSequence

import randgen
from randgen import ARS, random


def numpys_key(sequence):
    low, high = sequence.generate_state(2, np.uint64).tolist()
    return high << 64 | low


def key_of(bit_generator):
    return bit_generator.state["state"]["key"]


def wrong_among(seeds):
    return [seed for seed in seeds if key_of(ARS(seed)) != numpys_key(SeedSequence(seed))]


def test_integers_of_every_length():
    source = Random(1)
    edges = [2**bits + step for bits in range(330) for step in (-1, 0, 1)]
    scattered = [source.getrandbits(bits) for bits in range(1, 600) for _ in range(5)]
    assert wrong_among([*range(3000), *edges, *scattered, 7**5000]) == []


def test_lists_and_tuples():
    source = Random(2)
    widths = (0, 1, 31, 32, 33, 63, 64, 65, 128, 200)
    lists = [[source.getrandbits(source.choice(widths)) for _ in range(n % 12)] for n in range(2000)]
    assert wrong_among([*lists, *map(tuple, lists)]) == []


def test_numpys_integers_and_other_wrappings():
    scalars = [np.dtype(code).type(value) for code in "bBhHiIlLqQ" for value in (0, np.iinfo(code).max)]
    others = [True, [True, 2], range(5), np.arange(9), np.arange(3, dtype=np.uint32)]
    assert wrong_among([*scalars, scalars, *others]) == []


@pytest.mark.parametrize(
    "sequence",
    [SeedSequence(5), SeedSequence(5, spawn_key=(1, 2**40)), SeedSequence([1, 2, 3], pool_size=8)],
)
def test_a_given_sequence_is_used_and_kept(sequence):
    ars = ARS(sequence)
    assert key_of(ars) == numpys_key(sequence)
    assert ars.seed_seq is sequence


@pytest.mark.parametrize("seed", [None, 0, 2**70, [1, 2], (3,), np.uint8(4)])
def test_the_sequence_that_is_made_later_is_the_seeds(seed):
    ars = ARS(seed)
    clones = copy.deepcopy(ars), pickle.loads(pickle.dumps(ars))
    assert ars.seed_seq is ars.seed_seq is ars._seed_seq
    assert numpys_key(ars.seed_seq) == key_of(ars)
    expected = [numpys_key(child) for child in SeedSequence(ars.seed_seq.entropy).spawn(3)]
    for parent in (ars, *clones):
        assert [key_of(child) for child in parent.spawn(1) + parent.spawn(2)] == expected


def test_numpys_generator_spawns_from_a_plain_seed():
    (child,) = np.random.Generator(ARS(3)).spawn(1)
    assert key_of(child.bit_generator) == numpys_key(SeedSequence(3, spawn_key=(0,)))


def test_a_list_may_change_after_seeding():
    seed = [1, 2]
    ars = ARS(seed)
    seed[0] = 9
    assert ars.seed_seq.entropy == [1, 2]


def test_fresh_entropy_has_128_bits():
    entropies = {ARS().seed_seq.entropy for _ in range(64)}
    assert len(entropies) == 64
    assert max(entropies).bit_length() == 128


@pytest.mark.parametrize("seeded", [ARS, randgen.default_rng, random.RandomState, random.seed])
@pytest.mark.parametrize(
    ("error", "seed"),
    [
        *((ValueError, seed) for seed in (-1, -(2**70), [1, -1], np.int8(-1))),
        *((TypeError, seed) for seed in (np.nan, np.inf, -np.inf, -0.0, [1, 2.0])),
        *((ValueError, seed) for seed in (np.ma.array([1, 2], mask=[0, 1]), [1, np.ma.masked])),
    ],
)
def test_a_bad_seed_is_refused_by_name(seeded, error, seed):
    with pytest.raises(error, match="seed"):
        seeded(seed)
