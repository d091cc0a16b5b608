"""Bounded integers and bytes."""

import numpy as np
import pytest
from scipy import stats
from support.fitting import ALPHA

import randgen

TYPES = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"]


def fresh():
    return randgen.default_rng(1)


def is_flat(values, cells):
    return stats.chisquare(np.bincount(values.astype(int), minlength=cells)).pvalue > ALPHA


@pytest.mark.parametrize("dtype", TYPES)
def test_the_type_changes_no_value(dtype):
    values = fresh().integers(3, 100, 3000, dtype)
    assert values.dtype == dtype
    assert np.array_equal(values, fresh().integers(3, 99, 3000, endpoint=True))


@pytest.mark.parametrize("dtype", TYPES)
@pytest.mark.parametrize("wrap", [int, lambda x: [x]], ids=["scalar", "array"])
def test_both_ends_of_a_type(dtype, wrap):
    low, high = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    assert set(fresh().integers(wrap(high - 1), wrap(high + 1), 99, dtype).tolist()) == {high - 1, high}
    assert set(fresh().integers(wrap(low), wrap(low + 1), 99, dtype, True).tolist()) == {low, low + 1}
    whole = fresh().integers(wrap(low), wrap(high + 1), 50_000, dtype)
    assert np.array_equal(whole, fresh().integers(low, high, 50_000, dtype, endpoint=True))
    assert is_flat(whole.view("uint8"), 256)


def test_bool():
    values = fresh().integers(2, size=10_000, dtype=bool)
    assert values.dtype == bool
    assert is_flat(values.view("uint8"), 2)


@pytest.mark.parametrize(
    ("count", "dtype"), [(3 * 10**9, "int64"), (100, "uint8"), (3 * 2**62, "uint64"), (3 << 22, "int64")]
)
def test_no_bias(count, dtype):
    """A modulo would favour the low part of the range, and an unchecked product every third value."""
    values = fresh().integers(0, count, 3 * 10**6, dtype)
    assert is_flat(values // (count // 4), 4)
    assert is_flat(values % (3 if count % 3 == 0 else 10), 3 if count % 3 == 0 else 10)


def test_bytes_are_the_words_of_their_positions():
    rng = fresh()
    assert rng.bytes(21) == randgen.ARS(1).random_raw(3).tobytes()[:21]
    assert rng.bytes(0) == b""
    assert rng.bit_generator.position == 3
