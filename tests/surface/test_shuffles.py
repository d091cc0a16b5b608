"""Every way to reorder gives one uniform order, and never loses or repeats an item."""

import array
import collections
import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.fitting import ALPHA
from support.outcomes import SOURCES, follows, refused

import randgen

ORDERS_OF_FIVE = dict.fromkeys(itertools.permutations(range(5)), 1 / 120)


def order(n):
    return randgen.default_rng(1).permutation(n)


def shuffled(x, **options):
    randgen.default_rng(1).shuffle(x, **options)
    return x


@pytest.mark.parametrize("source", SOURCES)
def test_every_order_is_as_likely(source):
    rng = randgen.Generator(source(1))
    assert follows(rng.permuted(np.tile(np.arange(5), (10**5, 1)), axis=1), ORDERS_OF_FIVE)
    assert follows(np.array([rng.permutation(5) for _ in range(10**4)]), ORDERS_OF_FIVE)


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize("n", [2**16, 2**16 + 16, 2**21])
def test_a_long_order_is_a_permutation_and_mixes(source, n):
    found = randgen.Generator(source(1)).permutation(n)
    assert np.array_equal(np.sort(found), np.arange(n))
    table = np.bincount(np.arange(n) * 16 // n * 16 + found * 16 // n).reshape(16, 16)
    assert stats.chi2_contingency(table).pvalue > ALPHA


def test_picks_from_32_bits_are_unbiased():
    """Without rejection, a bound near 2^32 / 64.5 would give some outcomes 65 words and others 64."""
    rng, population, size = randgen.default_rng(1), 2**33 // 129, 2000
    picks = np.array([rng.choice(population, size, False, shuffle=False) for _ in range(1500)])
    bounds = np.arange(population - size + 1, population + 1)
    words = -(-((picks + 1) << 32) // bounds) + (-(picks << 32) // bounds)
    favoured = (2**32 % bounds / bounds).mean()
    assert follows(words.ravel(), {64: 1 - favoured, 65: favoured})


@pytest.mark.parametrize("n", [0, 1, 2, 9, 1024, 1025, 70000, 200000])
@pytest.mark.parametrize("dtype", ["u1", "i2", "f4", "i8", "c16", "S7", "U11", "O", "T"])
def test_the_order_does_not_depend_on_the_items(n, dtype):
    x = np.arange(n if dtype[0].islower() else min(n, 1025)).astype(dtype)
    expected = x[order(len(x))]
    assert np.array_equal(randgen.default_rng(1).permutation(x), expected)
    assert np.array_equal(randgen.default_rng(1).permuted(x), expected)
    assert np.array_equal(shuffled(x), expected)


VIEWS = {
    "C": lambda x: x,
    "F": np.asfortranarray,
    "strided": lambda x: x[::2, ::-1, 1::3],
    "reversed": lambda x: x[::-1],
    "turned": lambda x: x.transpose(1, 2, 0),
    "bytes": lambda x: x.astype(np.uint8)[:, ::2],
    "objects": lambda x: x.astype(object),
    "empty": lambda x: x[:, :0],
}


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
@pytest.mark.parametrize("axis", [0, 1, -1])
def test_any_layout_along_any_axis(view, axis):
    x = view(np.arange(7 * 12 * 13).reshape(7, 12, 13))
    expected = x.take(order(x.shape[axis]), axis)
    assert np.array_equal(randgen.default_rng(1).permutation(x, axis), expected)
    assert np.array_equal(shuffled(x, axis=axis), expected)


@pytest.mark.parametrize("view", VIEWS.values(), ids=VIEWS)
@pytest.mark.parametrize("axis", [None, 0, 1, -1])
def test_permuted_shuffles_lane_after_lane(view, axis):
    x = view(np.arange(7 * 12 * 13).reshape(7, 12, 13))
    rng = randgen.default_rng(1)
    if axis is None or x.size == 0:
        expected = rng.permutation(x.flatten()).reshape(x.shape)
    else:
        expected = np.apply_along_axis(rng.permutation, axis, x)
    assert np.array_equal(randgen.default_rng(1).permuted(x, axis=axis), expected)
    assert randgen.default_rng(1).permuted(x, axis=axis, out=x) is x
    assert np.array_equal(x, expected)


def test_a_view_leaves_the_rest_of_its_array_alone():
    x = np.arange(4000)
    shuffled(x[::2])
    assert np.array_equal(x[1::2], np.arange(1, 4000, 2))


@pytest.mark.parametrize("kind", ["memmap", "recarray", "subclass"])
def test_structured_arrays_of_any_class(tmp_path, kind):
    records = np.array([(i, (i, -i)) for i in range(50)], [("a", "i2"), ("b", "f8", 2)])
    if kind == "memmap":
        records.tofile(tmp_path / "records")
        x = np.memmap(tmp_path / "records", records.dtype, "r+")
    else:
        x = records.copy().view(np.recarray if kind == "recarray" else type("Mine", (np.ndarray,), {}))
    assert np.array_equal(shuffled(x), records[order(50)])


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("mask", [np.ma.nomask, np.arange(20) % 3 == 0], ids=["none", "some"])
def test_a_mask_moves_with_its_items(hard, mask):
    x = np.ma.array(np.arange(20), mask=mask, hard_mask=hard, copy=True)
    expected = np.ma.getmaskarray(x)[order(20)]
    assert np.array_equal(shuffled(x).data, order(20))
    assert np.array_equal(np.ma.getmaskarray(x), expected)


class Wrapper:
    """Forwards to a container, without being a Sequence."""

    def __init__(self, inner):
        self.inner = inner

    def __len__(self):
        return len(self.inner)

    def __getitem__(self, i):
        return self.inner[i]

    def __setitem__(self, i, value):
        self.inner[i] = value


@pytest.mark.parametrize(
    "inner", [np.arange(60).reshape(20, 3), np.arange(40).view("i8,i8")], ids=["2d", "void"]
)
def test_an_object_whose_items_are_views(inner):
    assert np.array_equal(shuffled(Wrapper(inner.copy())).inner, inner[order(20)])


@pytest.mark.parametrize("container", [list, collections.deque, collections.UserList, Wrapper])
def test_a_sequence_keeps_its_very_objects(container):
    items = list(np.arange(60).reshape(20, 3))
    x = shuffled(container(list(items)))
    assert all(x[i] is items[j] for i, j in enumerate(order(20)))


@pytest.mark.parametrize("x", [bytearray(range(20)), array.array("d", range(20))], ids=["bytes", "array"])
def test_sequences_of_plain_values(x):
    assert list(shuffled(x)) == order(20).tolist()


@pytest.mark.parametrize("index", [range(6), [5, 3, 1, 0, 2, 4], [0, 0, 1, 1, 2, 2], list("abcdef")])
@pytest.mark.parametrize("dtype", ["int64", "Int64", "category", "str", "object", "datetime64[s]"])
def test_a_series_moves_its_values_and_keeps_its_labels(index, dtype):
    x = pd.Series(range(6), index).astype(dtype)
    expected = x.iloc[order(6)].set_axis(x.index)
    pd.testing.assert_series_equal(shuffled(x), expected)


@pytest.mark.parametrize("items", [[None, 1, 2, 3, 4], ["a", "b", None, "d", "e"]])
def test_a_pandas_array_keeps_its_gaps(items):
    assert shuffled(pd.array(items)).equals(pd.array(items).take(order(5)))


@pytest.mark.parametrize("shape", [(3, 5), (3, 3), (5, 3)])
def test_a_data_frame_is_refused(shape):
    frame = pd.DataFrame(np.arange(np.prod(shape)).reshape(shape))
    before = frame.copy()
    assert refused(TypeError, r"DataFrame.*x.iloc\[rng.permutation", "shuffle", frame)
    assert frame.equals(before)


@pytest.mark.parametrize(
    "x", [{"a": 1, "b": 2}, {1: 1, 2: 2}, collections.Counter("aab"), collections.defaultdict(int, a=1)]
)
def test_a_mapping_with_other_keys_than_indexes_is_refused(x):
    before = dict(x)
    assert refused(TypeError, "with keys", "shuffle", x)
    assert refused(TypeError, "indexes 0 to", "shuffle", Wrapper(before))
    assert x == before


def test_a_mapping_from_indexes_is_a_sequence():
    assert shuffled({i: i for i in reversed(range(9))}) == dict(enumerate(order(9)))


def test_refusals():
    overlapping = np.lib.stride_tricks.sliding_window_view(np.arange(9), 3, writeable=True)
    frozen = np.broadcast_to(np.arange(3), 3)
    assert refused(ValueError, "overlap", "shuffle", overlapping)
    assert refused(ValueError, "read-only", "shuffle", frozen)
    assert refused(TypeError, "mutable sequence", "shuffle", (1, 2, 3))
    assert refused(TypeError, "mutable sequence", "shuffle", "abc")
    assert refused(TypeError, "mutable sequence", "shuffle", 3)
    assert refused(TypeError, "assignment", "shuffle", pd.Series([1, 2], dtype="Sparse[int]"))
    assert refused(NotImplementedError, "axis", "shuffle", [[1], [2]], 1)
    assert refused(np.exceptions.AxisError, "axis 1", "shuffle", np.arange(3), 1)
    assert refused(np.exceptions.AxisError, "x must be an integer or a sequence", "permutation", 1.5)
    assert refused((ValueError, MemoryError), "size", "permutation", 2**62)
    assert refused(ValueError, "read-only", "permuted", frozen, out=frozen)
    assert refused(ValueError, "same shape", "permuted", frozen, out=np.arange(4))
    assert refused(TypeError, "cast", "permuted", np.ones(3), out=np.arange(3))
    assert refused(TypeError, "out", "permuted", frozen, out=[0, 0, 0])
