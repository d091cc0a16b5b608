import copy
import math
import pickle

import numpy as np
import pytest

from randgen import LCG
from randgen.bench import congruential
from randgen.bench._one_step import one_step_states
from randgen.lcg import PRESETS

MODULI = [2, 3, 10, 256, 2**31 - 1, 2**31, 2**32 - 5, 2**32, 2**32 + 15, 2**35, 2**53 + 5, 2**61 - 1]
MODULI += [2**63, 2**63 + 29, 2**64 - 1, 2**64]


def cases(m):
    """The largest parameters, and arbitrary ones."""
    return [(m, m - 1, m - 1, m - 1), (m, 3**45 % m, 7**30 % m, 5**33 % m), (m, 11**25 % m, 0, 1)]


def steps(m, a, c, x, n):
    return [x := (a * x + c) % m for _ in range(n)]


def test_known_answers():
    assert LCG.preset("glibc", 13).states(3).tolist() == [1460808642, 3055414739, 761707792]
    assert LCG.preset("RANDU", 1).states(3).tolist() == [65539, 393225, 1769499]
    assert LCG.preset("minstd", 1).states(10000)[-1] == 1043618065
    assert LCG.preset("minstd", 1).advance(10000).x == 1043618065
    assert LCG.preset("mmix", 0).random_raw() == 1442695040888963407


@pytest.mark.parametrize("m", MODULI)
def test_states_raw_words_and_advance_agree_with_big_integers(m):
    for case in cases(m):
        expected = steps(*case, 2000)
        generator = LCG(*case)
        pieces = [generator.states(n) for n in (0, 1, 31, 32, 33, 63, 64, 65, 711, 1000)]
        assert np.concatenate(pieces).tolist() == expected
        assert LCG(*case).random_raw(50).tolist() == expected[:50]
        assert [LCG(*case).advance(k).x for k in (0, 1, 256, 2000)] == [
            case[3],
            *(expected[k] for k in (0, 255, 1999)),
        ]


def test_mersenne_lanes_reach_zero_and_the_top():
    m = 2**31 - 1
    for case in [(m, 1, 1, m - 300), (m, 1, m - 1, 300)]:
        assert LCG(*case).states(600).tolist() == steps(*case, 600)


def test_a_run_longer_than_one_block():
    n = 2**22 + 100
    assert np.array_equal(LCG.preset("mmix", 1).states(n), LCG.preset("mmix", 1).random_raw(n))


def test_advance_by_more_than_64_bits():
    m, a, _ = PRESETS["minstd"]
    assert LCG(m, a, 0, 1).advance(10**40).x == pow(a, 10**40, m)


@pytest.mark.parametrize("m", MODULI)
def test_uniforms_are_x_over_m_and_below_one(m):
    for case in [*cases(m), (m, 1, 1, m - 2)]:
        expected = [min(x / m, math.nextafter(1, 0)) for x in steps(*case, 500)]
        assert np.random.Generator(LCG(*case)).random(500).tolist() == expected


@pytest.mark.parametrize("m", MODULI)
@pytest.mark.parametrize("width", [32, 64])
def test_words_join_the_upper_halves_of_states(m, width):
    case = cases(m)[1]
    half = math.ceil((m - 1).bit_length() / 2)
    states = steps(*case, math.ceil(width / half))
    digits = "".join(format((x << half) // m, f"0{half}b") for x in states)
    generator = LCG(*case)
    interface = generator.ctypes
    assert getattr(interface, f"next_uint{width}")(interface.state) == int(digits[:width], 2)
    assert generator.x == states[-1]


@pytest.mark.parametrize("name", PRESETS)
def test_no_bit_of_a_word_is_stuck_or_alternates(name):
    words = np.random.Generator(LCG.preset(name, 1)).integers(2**64, size=10000, dtype=np.uint64)
    bits = (words[:, None] >> np.arange(64, dtype=np.uint64)) & 1
    for series in (bits, bits[1:] ^ bits[:-1]):
        assert np.abs(series.mean(axis=0) - 0.5).max() < 0.025  # five standard errors


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
def test_copies_keep_the_state_and_the_children(clone):
    original = LCG.preset("mmix", 5).advance(9)
    original.spawn(1)
    twin = clone(original)
    assert twin.states(5).tolist() == original.states(5).tolist()
    assert twin.spawn(1)[0].x == original.spawn(1)[0].x


def test_state():
    generator = LCG(256, 137, 123, 13)
    saved = {"bit_generator": "LCG", "version": 1, "state": {"m": 256, "a": 137, "c": 123, "x": 13}}
    assert generator.state == saved
    for change, words in [
        ({"version": 2}, "version 2"),
        ({"bit_generator": "PCG64"}, "must be for LCG"),
        ({"state": {"m": 8}}, "keys m, a, c, x"),
        ({"state": {"m": 8, "a": 5, "c": 1, "x": 8}}, "x must be at most 7"),
    ]:
        with pytest.raises(ValueError, match=words):
            generator.state = saved | change
        assert generator.state == saved
    other = LCG.preset("randu")
    other.state = saved
    assert repr(other) == "LCG(m=256, a=137, c=123, seed=13)"


def test_random_state_pickles():
    legacy = np.random.RandomState(LCG.preset("mmix", 1))
    assert pickle.loads(pickle.dumps(legacy)).rand() == legacy.rand()


def test_picked_seeds_suit_a_multiplicative_generator():
    children = LCG.preset("randu", np.random.SeedSequence(1)).spawn(50)
    assert len({child.x for child in children}) == 50
    assert all(child.x % 2 == 1 and child.a == 65539 for child in children)
    assert LCG.preset("mmix").x != LCG.preset("mmix").x


def test_bad_input():
    for arguments, words in [
        ((0, 0, 0, 0), "m must be"),
        ((8, 8, 0, 0), "a must be at most 7, got 8"),
        ((8, 5, -1, 0), "c must be at least 0, got -1"),
        ((8, 5, 1, 9), "seed must be at most 7, got 9"),
    ]:
        with pytest.raises(ValueError, match=words):
            LCG(*arguments)
    with pytest.raises(ValueError, match="randu, minstd, glibc, mmix, got 'ranlux'"):
        LCG.preset("ranlux")
    generator = LCG(8, 5, 1, 3)
    for method in (generator.states, generator.advance, generator.spawn):
        with pytest.raises(ValueError, match="got -1"):
            method(-1)
        with pytest.raises(TypeError, match=r"got 1\.5"):
            method(1.5)
    assert generator.x == 3


@pytest.mark.parametrize("name", ["glibc", "mmix", "minstd"])
def test_the_benchmark_times_equal_work(name):
    expected = LCG.preset(name, 1).states(100).tolist()
    assert one_step_states(*PRESETS[name], 1, 100).tolist() == expected
    assert congruential.python_states(*PRESETS[name], 1, 100) == expected


def test_the_benchmark_reports_each_modulus():
    rows = [line.split("|")[1].strip() for line in congruential.report(quick=True).splitlines()[2:]]
    assert rows == ["2^32", "2^64", "2^31 - 1"]
