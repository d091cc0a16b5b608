"""ARS as a cipher, and as a NumPy bit generator."""

import copy
import pickle

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits

import randgen
from randgen._cpu import AES, aes
from randgen.bit_generators.ars import encrypt

KNOWN_ANSWERS = [
    ("0 0 0 0", "0 0 0 0", "dacf61ff c45798f3 113c7eeb 101e27f3"),
    (
        "243f6a88 85a308d3 13198a2e 03707344",
        "a4093822 299f31d0 082efa98 ec4e6c89",
        "d1df87af f67d43ba 4f66afdb 393dcb2d",
    ),
    ("ffffffff ffffffff ffffffff ffffffff", "ffffffff ffffffff 0 0", "5e39c131 d1121a9c ba0a9803 9372482d"),
]


def number(words):
    return sum(int(word, 16) << 32 * i for i, word in enumerate(words.split()))


@pytest.fixture(params=aes.back_ends())
def back_end(request):
    aes.use(request.param)
    yield
    aes.use(AES)


@pytest.mark.parametrize(("counter", "key", "block"), KNOWN_ANSWERS)
def test_known_answers(back_end, counter, key, block):
    assert encrypt(number(counter), number(key)) == number(block)


@pytest.mark.parametrize("start", [0, 1, 2**64 - 41])
def test_a_word_is_its_half_of_its_block(back_end, start):
    key = randgen.ARS(3).state["state"]["key"]
    positions = [(start + i) % 2**64 for i in range(101)]

    def expected(draw):
        return [encrypt(p // 2 + (draw << 64), key) >> 64 * (p % 2) & 2**64 - 1 for p in positions]

    assert randgen.ARS(3).advance(start).random_raw(101).tolist() == expected(0)
    assert randgen.ARS(3).advance(start).words(101, draw=7).tolist() == expected(7)
    uniforms = randgen.Generator(randgen.ARS(3).advance(start)).random(101)
    assert uniforms.tolist() == [((word >> 12) + 0.5) / 2**52 for word in expected(0)]


def test_the_key_comes_from_the_seed_sequence():
    low, high = map(int, np.random.SeedSequence(42).generate_state(2, np.uint64))
    state = {"bit_generator": "ARS", "version": 1, "state": {"key": low + (high << 64), "position": 0}}
    assert randgen.ARS(42).state == randgen.ARS(seed=np.random.SeedSequence(42)).state == state
    assert randgen.ARS().state != randgen.ARS().state


def test_numpy_and_our_kernels_share_one_position():
    ars = randgen.ARS(1)
    ours, theirs = randgen.Generator(ars), np.random.Generator(ars)
    mixed = np.concatenate([ours.random(3), theirs.random(4), ours.random(2)])
    assert mixed.tolist() == randgen.default_rng(1).random(9).tolist()
    assert ars.position == 9


def test_drives_numpy_generator():
    rng = np.random.Generator(randgen.ARS(1))
    assert fits(rng.standard_normal(200_000), stats.norm())
    assert fits(rng.random(200_000, "float32"), stats.uniform())


def test_advance_goes_both_ways_and_wraps():
    assert randgen.ARS(1).advance(10**18).advance(-(10**18) + 5).position == 5
    assert randgen.ARS(1).advance(-1).position == 2**64 - 1


def test_jumps_add_up_and_give_other_streams():
    ars = randgen.ARS(1).advance(7)
    assert ars.jumped().jumped(2).state == ars.jumped(3).state
    assert ars.jumped().position == ars.position == 7
    streams = [ars, ars.jumped(), *ars.spawn(2), *ars.jumped().spawn(2)]
    assert len({word for stream in streams for word in stream.random_raw(100).tolist()}) == 600


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_continues_and_spawns_alike(clone):
    ars = randgen.ARS(1).advance(11)
    ars.spawn(2)
    twin = clone(ars)
    assert twin.random_raw(5).tolist() == ars.random_raw(5).tolist()
    assert twin.spawn(1)[0].state == ars.spawn(1)[0].state


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"bit_generator": "PCG64"}, ValueError, "PCG64"),
        ({"version": 2}, ValueError, "version 2"),
        ({"state": None}, ValueError, "key, position"),
        ({"state": {"key": -1, "position": 0}}, ValueError, "key .* -1"),
        ({"state": {"key": 1, "position": 2**64}}, ValueError, "position"),
        ({"state": {"key": 1}}, ValueError, "position"),
    ],
)
def test_a_bad_state_changes_nothing(change, error, message):
    ars = randgen.ARS(1)
    with pytest.raises(error, match=message):
        ars.state = ars.state | change
    assert ars.state == randgen.ARS(1).state


@pytest.mark.parametrize(("delta", "error"), [(2**64, ValueError), (1.5, TypeError)])
def test_a_bad_advance_is_refused(delta, error):
    with pytest.raises(error, match="delta"):
        randgen.ARS(1).advance(delta)
