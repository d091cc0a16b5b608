"""Sizes, outputs, broadcasting and refusals, which one driver handles for every method."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis.extra.numpy import mutually_broadcastable_shapes
from support.table import TYPED_CASES, label

import randgen
from randgen._driver.threads import thread_limit


def fresh():
    return randgen.default_rng(1)


def read_only(n):
    array = np.empty(n)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
def test_out_gets_the_same_values(case, options):
    expected = case.draw(fresh(), (3, 5), **options)
    out = np.empty((3, 5), options.get("dtype", "int64" if case.discrete else "float64"))
    assert case.draw(fresh(), out=out, **options) is out
    assert out.dtype == expected.dtype
    assert (out == expected).all()


@pytest.mark.parametrize("size", [(), 0, (2, 0), [2, 3], np.int8(4), np.array([2, 2])])
def test_sizes_give_numpy_shapes(size):
    assert fresh().normal(size=size).shape == np.random.default_rng().normal(size=size).shape


@given(mutually_broadcastable_shapes(num_shapes=2, max_dims=4, max_side=12))
def test_broadcasting_reads_in_c_order(shapes):
    loc, scale = (np.arange(1.0, np.prod(s, dtype=int) + 1).reshape(s[::-1]).T for s in shapes.input_shapes)
    assert np.array_equal(
        fresh().normal(loc, scale), loc + scale * fresh().standard_normal(shapes.result_shape)
    )


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLqQefd", ">f8", ">i4"])
def test_a_parameter_of_any_real_type(dtype):
    loc = (np.arange(6000) % 100).astype(dtype)[::-2]
    assert np.array_equal(fresh().normal(loc), fresh().normal(loc.astype(float)))


@pytest.mark.parametrize("view", [lambda x: x, lambda x: x[::-1], lambda x: x[:1]])
def test_a_parameter_may_lie_in_out(view):
    x = np.arange(3000.0)
    expected = fresh().normal(view(x).copy(), size=3000)
    assert np.array_equal(fresh().normal(view(x), out=x), expected)


REFUSALS = [
    (lambda g: g.normal(0, -1), ValueError, r"scale .* -1\.0"),
    (lambda g: g.poisson(np.nan, size=3), ValueError, "lam .* nan"),
    (lambda g: g.gamma([[1, 2], [3, -4]]), ValueError, r"shape .* -4\.0 at index \(1, 1\)"),
    (lambda g: g.gamma(np.r_[np.nan, np.ones(4999), -np.inf]), ValueError, "-inf at index 5000"),
    (lambda g: g.gamma([1, 2], -1), ValueError, "scale"),
    (lambda g: g.gamma(-1, size=0), ValueError, "shape"),
    (lambda g: g.gamma("many"), ValueError, "shape .* 'many'"),
    (lambda g: g.gamma(None), TypeError, "shape .* None"),
    (lambda g: g.gamma(np.array([1j])), TypeError, "shape"),
    (lambda g: g.gamma(10**400), OverflowError, "shape"),
    (lambda g: g.gamma([1, 2], [1, 2, 3]), ValueError, r"shape \(2,\) with scale \(3,\)"),
    (lambda g: g.gamma([1, 2], size=3), ValueError, r"\(3,\)"),
    (lambda g: g.gamma(2, method="best"), ValueError, "method .*'ratio'.* 'best'"),
    (lambda g: g.gamma(2.5, method="erlang"), ValueError, r"whole.*2\.5"),
    (lambda g: g.gamma(1e7, method="erlang"), ValueError, "1e6"),
    (lambda g: g.gamma(0.5, method="rejection"), ValueError, r"between 1 and 1e6.*0\.5"),
    (lambda g: g.normal(method=["polar"]), ValueError, "method"),
    (lambda g: g.uniform(0, np.inf), OverflowError, "high=inf"),
    (lambda g: g.uniform([0], [np.inf]), OverflowError, "high=inf"),
    (lambda g: g.uniform([0, 3], 2), ValueError, "low=3.0, high=2.0 at index 1"),
    (lambda g: g.triangular(0, 2, 1), ValueError, "mode > right"),
    (lambda g: g.truncated_normal(0, 1, 2, 2), ValueError, "low must be below high"),
    (lambda g: g.integers(5, 5), ValueError, "low=5, high=5"),
    (lambda g: g.integers([1, 7], [4, 6]), ValueError, "low=7, high=6"),
    (lambda g: g.integers(0, 257, dtype="uint8"), ValueError, "high .* uint8, got 257"),
    (lambda g: g.integers(np.nan), ValueError, "nan"),
    (lambda g: g.integers(5, dtype=float), TypeError, "dtype"),
    (lambda g: g.bytes(-1), ValueError, "length .* -1"),
    (lambda g: g.random(3, "float16"), TypeError, "dtype .*float16"),
    (lambda g: g.random(3, "nonsense"), TypeError, "dtype .* 'nonsense'"),
    (lambda g: g.random(-1), ValueError, "size .* -1"),
    (lambda g: g.random(2.5), TypeError, r"size .* 2\.5"),
    (lambda g: g.random(2**55), MemoryError, "size=36028797018963968"),
    (lambda g: g.random((2**40, 2**40)), ValueError, "size"),
    (lambda g: g.random(10**30), ValueError, "size"),
    (lambda g: g.random(out=[0.0]), TypeError, "out .* list"),
    (lambda g: g.random(out=np.empty(3, "float32")), TypeError, "out must be float64, got float32"),
    (lambda g: g.random(out=np.empty(3, ">f8")), TypeError, ">f8"),
    (lambda g: g.random(4, out=np.empty(3)), ValueError, r"4 and \(3,\)"),
    (lambda g: g.random(out=read_only(3)), ValueError, "read-only"),
    (lambda g: g.random(out=np.empty(6)[::2]), ValueError, "contiguous"),
    (lambda g: g.random(out=np.zeros(17, "uint8")[1:].view(float)), ValueError, "aligned"),
    (lambda g: g.gamma([1, 2], out=np.empty(3)), ValueError, "out.shape"),
]


@pytest.mark.parametrize(("call", "error", "message"), REFUSALS)
def test_a_refusal_is_clear_and_takes_no_position(call, error, message):
    rng = fresh()
    with pytest.raises(error, match=message):
        call(rng)
    assert rng.bit_generator.position == 0


def test_where_the_thread_count_comes_from(monkeypatch):
    monkeypatch.setenv("RANDGEN_NUM_THREADS", "5")
    monkeypatch.setenv("OMP_NUM_THREADS", "7,2")
    assert (thread_limit(3), thread_limit()) == (3, 5)
    monkeypatch.delenv("RANDGEN_NUM_THREADS")
    assert thread_limit() == 7


def test_a_bad_thread_count_is_refused(monkeypatch):
    with pytest.raises(ValueError, match=r"threads .* 0"):
        randgen.default_rng(1, threads=0)
    monkeypatch.setenv("RANDGEN_NUM_THREADS", "all")
    rng = fresh()
    with pytest.raises(ValueError, match=r"RANDGEN_NUM_THREADS .* 'all'"):
        rng.random(10**6)
    assert rng.bit_generator.position == 0
