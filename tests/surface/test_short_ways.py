"""The fast ways of choices, shuffles and integers give a plain way's values, from the same positions."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.outcomes import refused
from support.scripted import Scripted

import randgen
from randgen._kernels.choice.weighted import tagged
from randgen._kernels.samplers.alias import alias_law, held_shares
from randgen._kernels.samplers.integer_weights import integer_shares
from randgen.generator import ranking

SOURCES = {
    "odd position": lambda: randgen.ARS(1).advance(5),
    "wrapping": lambda: randgen.ARS(1).advance(-1501),
    "sequential": lambda: randgen.MT19937(1),
}


@pytest.fixture(params=SOURCES)
def twins(request):
    """Two generators that start alike, and must end alike."""
    first, second = (randgen.Generator(SOURCES[request.param](), threads=3) for _ in range(2))
    yield first, second
    assert first.random() == second.random()


def items(shape, dtype):
    """Random bytes, so that every byte of an item must arrive."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    return np.frombuffer(randgen.default_rng(2).bytes(size), dtype).reshape(shape).copy()


@pytest.mark.parametrize(
    ("dtype", "low", "high"),
    [
        (bool, 0, 1),
        ("u1", 0, 255),
        ("u1", 7, 7),
        ("i1", -128, 99),
        ("u2", 0, 65535),
        ("i2", -30000, 30000),
        ("i4", -5, 16_000_000),  # one try in 600 is rejected
        ("u4", 0, 2**32 - 1),
    ],
)
def test_short_integers_equal_long_ones(twins, dtype, low, high):
    for size in 1, 31, 300_001:
        found = twins[0].integers(low, high, size, dtype, endpoint=True)
        assert_array_equal(found, twins[1].integers(low, high + 1, size).astype(dtype), strict=True)


@pytest.mark.parametrize("dtype", ["u1", "i2", "i4"])
@pytest.mark.parametrize("place", [0, 13, 31, 39])
def test_a_rejected_short_integer_is_drawn_again(dtype, place):
    words = [2**63] * place + [0] + [2**63] * (39 - place) + [2**64 - 1]
    found = randgen.Generator(Scripted(words)).integers(1, 8, 40, dtype)
    assert found.tolist() == [7 if i == place else 4 for i in range(40)]


@pytest.mark.parametrize("most", [10, 2**24, 2**25, 2**31])
def test_bounds_of_int64_equal_those_of_another_type(twins, most):
    high = randgen.default_rng(2).integers(1, most, 5003)
    for bounds in (0, high), (-high, 1), (-high // 9, high), ([-1, 0] * 600, np.int64(most - 1)):
        narrow = [np.asarray(bound, np.int32) for bound in bounds]
        assert_array_equal(twins[0].integers(*bounds), twins[1].integers(*narrow), strict=True)


@pytest.mark.parametrize("endpoint", [False, True])
@pytest.mark.parametrize("dtype", ["i1", "u1", "i8", "u8"])
def test_bounds_in_arrays_are_refused_just_when_they_are_wrong(dtype, endpoint):
    ends = [-(2**63), -(2**62), -129, -128, -1, 0, 1, 127, 128, 255, 256, 257, 2**62, 2**63 - 1]
    rng, limits = randgen.default_rng(1), np.iinfo(dtype)
    for low, high in itertools.product(ends, ends):
        last = high - (not endpoint)
        lows, highs = np.array([0] * 6 + [low, 0, 0]), np.array([1] * 6 + [high, 1, 1])
        if limits.min <= low <= last <= limits.max:
            assert low <= int(rng.integers(lows, highs, None, dtype, endpoint)[6]) <= last
        else:
            assert refused(ValueError, "low|high", "integers", lows, highs, None, dtype, endpoint)


def test_bytes_are_whole_words_cut_short(twins):
    for length in 0, 1, 8, 8191, 8193, 2**21 + 3:
        assert twins[0].bytes(length) == twins[1].bytes(-(-length // 8) * 8)[:length]
    words = randgen.default_rng(1).integers(2**64, size=1500, dtype="u8")
    assert refused(MemoryError, "length", "bytes", 2**62)
    assert randgen.default_rng(1).bytes(12_000) == words.tobytes()


@pytest.mark.parametrize("size", [1, 2, 3, 4, 7, 8, 12, 16, 31, 32, 33, 64, 65, 128, 129, 1025])
def test_items_of_any_size_move_whole(twins, size):
    x = items(1301, f"V{size}")
    p = np.arange(1301) / np.arange(1301).sum()
    for a, weights in (x, None), (x[::-2], None), (x.view("u1").reshape(-1, size), None), (x, p):
        expected = a[twins[1].choice(len(a), (3, 411), p=weights)]
        assert_array_equal(twins[0].choice(a, (3, 411), p=weights), expected, strict=True)
    expected = x[twins[1].permutation(len(x))]
    twins[0].shuffle(x)
    assert_array_equal(x, expected)


@pytest.mark.parametrize("shape", [300_007, (20_011, 5)])
def test_items_beyond_the_cache(twins, shape):
    x = items(shape, "i8")
    assert_array_equal(twins[0].choice(x, 300_001), x[twins[1].integers(len(x), size=300_001)])
    listed = x.tolist()
    twins[0].shuffle(listed)
    assert listed == x[twins[1].permutation(len(x))].tolist()


@pytest.mark.parametrize(
    ("shape", "dtype"),
    [
        ((3, 7, 21), "i8"),
        ((2, 300, 70), "u1"),
        ((1, 1100, 300), "i4"),
        ((1, 70_001, 3), "i8"),
        ((2, 9, 3), "V1100"),
    ],
)
def test_columns_are_permuted_as_rows_are(twins, shape, dtype):
    x = items(shape, dtype)
    for out in None, x:
        rows = x.swapaxes(1, 2).copy()
        expected = twins[1].permuted(rows, axis=2, out=rows).swapaxes(1, 2)
        assert_array_equal(twins[0].permuted(x, axis=1, out=out), expected)


@pytest.mark.parametrize(
    ("population", "size"), [(1, 1), (130, 130), (2100, 2000), (10**4, 900), (10**5, 400)]
)
def test_a_sample_without_replacement_is_floyds_and_then_shuffled(population, size):
    ours, plain = randgen.default_rng(1), randgen.default_rng(1)
    tops = range(population - size, population)
    expected = {}
    for top, pick in zip(tops, plain.integers(tops, endpoint=True).tolist(), strict=True):
        expected[top if pick in expected else pick] = True
    assert_array_equal(ours.choice(population, size, replace=False), plain.permutation(list(expected)))


def plain_shares(weights):
    cut = [int(np.ldexp(w, 63 - np.frexp(max(weights))[1])) for w in weights]
    shift = (sum(cut) - 1).bit_length()
    reciprocal = 2 ** (63 + shift) // sum(cut)
    shares = np.diff([total * reciprocal >> shift for total in itertools.accumulate([0, *cut])] + [2**70])
    shares = shares[:-1].tolist()
    shares[np.argmax(weights)] += 2**63 - sum(shares)
    return shares


@pytest.mark.parametrize(
    "weights", [[1.0], [-0.0, 0.5, 0], [1, 1], [1, 2**-62], [3, 3, 1], [1] * 8, np.arange(1000) ** 3 % 997]
)
def test_shares_are_those_of_exact_arithmetic(weights):
    shares = integer_shares(weights)
    assert shares.tolist() == plain_shares(np.asarray(weights, float))
    assert_array_equal(held_shares(alias_law(shares))[: len(shares)], shares)


@pytest.mark.parametrize("k", [8, 9, 3000])
def test_a_guided_search_finds_what_bisection_finds(twins, k):
    weights = randgen.default_rng(2).random(k) ** 30 * (np.arange(k) % 3 > 0)
    for w in weights, weights[::-1]:
        unguided = [twins[1].categorical(w, 128) for _ in range(40)]
        assert_array_equal(twins[0].categorical(w, 5120), np.concatenate(unguided))


def test_a_sum_near_the_tolerance_is_judged_exactly():
    assert randgen.default_rng(1).choice(2, p=np.array([0.0, 1 + 1.4e-8])) == 1
    assert refused(ValueError, "do not sum to 1", "choice", 2, p=np.array([0.0, 1 + 1.6e-8]))
    assert refused(ValueError, "non-negative", "choice", 20, p=np.array([-0.9] + [0.1] * 19))


@pytest.mark.parametrize("count", [1, 5, 6, 400, 1000])
@pytest.mark.parametrize("close", [False, True])
def test_ranking_by_tags_gives_way_when_keys_are_too_close(count, close):
    keys = randgen.default_rng(1).permutation(1000) + 1.0
    if close:  # the later index gets the smaller key
        keys[(keys == 5) | (keys == 6)] = np.nextafter(5, 6), 5
    assert (ranking._by_tags(keys, count) is None) == (close and count >= 5)
    assert_array_equal(ranking.smallest(keys, count), keys.argsort(kind="stable")[:count])
    assert tagged(-keys) is None
