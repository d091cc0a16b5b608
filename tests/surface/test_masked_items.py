"""A mask on what is chosen from, shuffled or read as a vector is honoured or refused."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.outcomes import refused

import randgen

GRID = np.arange(24).reshape(4, 6)


def call(method, *arguments, **options):
    return getattr(randgen.default_rng(1), method)(*arguments, **options)


def thirds(data, **options):
    """Multiples of 3 are hidden, so each value tells what its mask must be."""
    return np.ma.array(data, mask=data % 3 == 0, copy=True, **options)


def same(found, plain):
    return np.array_equal(found.data, plain) and np.array_equal(found.mask, plain % 3 == 0)


def hidden(data, index=1):
    return np.ma.array(data, mask=np.arange(np.size(data)).reshape(np.shape(data)) == index)


@pytest.mark.parametrize("wrap", [thirds, lambda data: list(thirds(data))], ids=["array", "list of rows"])
@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("choice", {}),
        ("choice", {"size": (2, 5), "axis": 1}),
        ("choice", {"size": 3, "replace": False}),
        ("permutation", {}),
        ("permutation", {"axis": -1}),
        ("permuted", {}),
        ("permuted", {"axis": 0}),
    ],
)
def test_an_item_keeps_its_mask(wrap, method, options):
    assert same(call(method, wrap(GRID), **options), call(method, GRID, **options))


def test_vectors():
    x = np.arange(30)
    assert same(call("permutation", thirds(x)), call("permutation", x))
    assert same(call("choice", thirds(x), 50), call("choice", x, 50))
    assert call("choice", thirds(3 * x)) is np.ma.masked
    assert call("choice", thirds(3 * x), ()).mask
    assert call("permutation", [1.0, np.ma.masked, 2.0]).count() == 2


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("axis", [None, 0, 1])
def test_permuted_into_a_masked_array(axis, hard):
    expected = call("permuted", GRID, axis=axis)
    x = thirds(GRID, hard_mask=hard)
    for out in (np.ma.zeros(GRID.shape), thirds(GRID + 1, hard_mask=hard), x):
        assert call("permuted", x, axis=axis, out=out) is out
        assert same(out, expected)
    call("permuted", GRID, axis=axis, out=x)
    assert_array_equal(x.data, expected)
    assert not x.mask.any()


def test_records_keep_the_masks_of_their_fields():
    x = np.ma.array([(i, i) for i in range(9)], "i8,i8", mask=[(i % 3 == 0, False) for i in range(9)])
    for found in (call("permutation", x), call("permuted", x), call("choice", x, 20)):
        assert same(found["f0"], found["f1"].data)


def test_a_masked_weight_is_zero():
    p, zero = hidden([0.25, 1e20, 0.75]), [0.25, 0, 0.75]
    assert_array_equal(call("choice", 3, 50, p=p), call("choice", 3, 50, p=zero))
    assert sorted(call("choice", 3, 2, False, p)) == [0, 2]
    assert_array_equal(call("categorical", [p, p], (25, 2)), call("categorical", zero, (25, 2)))
    assert_array_equal(call("categorical", None, 50, logits=p), call("categorical", [1, 0, np.e**0.5], 50))
    assert_array_equal(
        call("hyperexponential", p, [1, 2, 3], 9), call("hyperexponential", zero, [1, 2, 3], 9)
    )
    assert call("choice", 4, p=hidden(np.float32([1 / 3] * 4))) != 1


@pytest.mark.parametrize("dtype", ["u1", "i8", "u8"])
def test_a_masked_bound_masks_its_integer(dtype):
    low, high = hidden([1, -9999, 3], 1), hidden([[50.0], [np.nan], [70.0]], 1)
    found = call("integers", low, high, (2, 3, 3), dtype)
    expected = call("integers", [1, 2, 3], [[50], [60], [70]], (2, 3, 3), dtype)
    assert_array_equal(found.mask, np.broadcast_to(low.mask | high.mask, found.shape))
    assert_array_equal(found.compressed(), expected[~found.mask], strict=True)


def test_a_masked_bound_needs_a_masked_out():
    out = np.ma.zeros((3, 2), np.int64)
    assert call("integers", hidden([1, 5]), out=out) is out
    assert out.tolist() == [[0, None]] * 3
    assert refused(ValueError, "out must be a masked array", "integers", hidden([1, 5]), out=out.data)


def test_masked_bounds_beside_huge_ones():
    low = hidden(np.array([2**63 + 1, 0], np.uint64))
    assert call("integers", low, 2**64, dtype="u8")[0] == call("integers", 2**63 + 1, 2**64, dtype="u8")
    rng = randgen.default_rng(1)
    assert rng.integers(np.ma.masked) is np.ma.masked
    assert rng.bit_generator.position == 1


@pytest.mark.parametrize(
    ("name", "method", "arguments"),
    [
        ("alpha", "dirichlet", [hidden([1.0, 2.0])]),
        ("n", "multinomial", [hidden([1, 2]), [1.0]]),
        ("pvals", "multinomial", [1, hidden([0.5, 0.5])]),
        ("pvals", "multinomial", [1, [[0.5, 0.5], hidden([0.5, 0.5])]]),
        ("colors", "multivariate_hypergeometric", [hidden([1, 2]), 1]),
        ("nsample", "multivariate_hypergeometric", [[1, 2], hidden(1, 0)]),
        ("mean", "multivariate_normal", [hidden([0.0, np.nan]), np.eye(2)]),
        ("cov", "multivariate_normal", [[0, 0], hidden(np.eye(2))]),
        ("rates", "hyperexponential", [[1, 1], hidden([1, 2])]),
        ("a", "choice", [hidden(5, 0)]),
        ("x", "permutation", [hidden(5, 0)]),
        ("length", "bytes", [hidden(5, 0)]),
    ],
)
def test_a_mask_without_meaning_is_refused(name, method, arguments):
    assert refused(ValueError, f"{name} must have no masked items", method, *arguments)


def test_other_refusals():
    assert refused(ValueError, "sums to 0.5", "choice", 2, p=hidden([0.5, 0.5]))
    assert refused(TypeError, "out must be a masked array", "permuted", thirds(GRID), out=GRID.copy())
    frozen = np.ma.array(np.arange(3), mask=np.broadcast_to([True, False, False], 3))
    assert refused(ValueError, "mask of x must be writable", "shuffle", frozen)
    assert frozen.data.tolist() == [0, 1, 2]


def test_a_mask_that_hides_nothing_is_no_fault():
    assert_array_equal(call("dirichlet", hidden([1.0, 2.0], -1)), call("dirichlet", [1, 2]))
    assert_array_equal(call("integers", hidden([5, 9], -1)), call("integers", [5, 9]))
