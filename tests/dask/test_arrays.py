"""A lazy array equals the local one, whatever its chunks."""

import inspect
import pickle
import runpy
import subprocess
import sys
from pathlib import Path

import dask.array as da
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.lazy import agree
from support.table import TYPED_CASES, label

import randgen
import randgen.dask
from randgen.dask import _chunk


@pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
def test_every_univariate_law(case, options):
    # The first column of chunks has long runs, and the second short ones.
    agree(lambda rng, **chunks: case.draw(rng, (2, 520), **options, **chunks), (2, 513))


@pytest.mark.parametrize(
    ("size", "chunks"),
    [
        (None, "auto"),
        (0, "auto"),
        ((3, 0, 2), 2),
        ((3, 0, 2), "auto"),
        (1000, 77),
        (10, ((3, 0, 7),)),
        ((7, 9), (1, 9)),
        ((7, 9), (7, 1)),
        ((7, 9), {1: 4}),
        ((5, 6, 7), (2, (1, 5), 3)),
        ((5, 6, 700), (2, 4, -1)),
        ((3, 4, 1500), (2, 3, 701)),
        ((300, 900), (-1, 349)),
        ((2, 300, 900), (-1, -1, 349)),
        ((300, 300), "100 KiB"),
        ((40, 3, 70), (30, 1, 33)),
        ((2, 3, 40, 2, 70), (2, 2, 30, 1, 33)),
    ],
)
def test_any_chunks(size, chunks):
    agree(lambda rng, **chunks: rng.gamma(0.7, 2, size, **chunks), chunks)


@pytest.mark.parametrize("lazy_parameters", [False, True])
@pytest.mark.parametrize(
    ("first", "second", "size", "chunks"),
    [
        ((7, 9), (), None, (3, 4)),
        ((7, 1), (9,), None, (3, 4)),
        ((7, 1), (1, 9), (2, 7, 9), (1, 3, 4)),
        ((9,), (1,), (7, 9), "auto"),
        ((), (), None, "auto"),
        ((0, 1), (3,), None, 2),
        ((3, 1), (9000,), (2, 3, 9000), (2, 2, 8500)),
        ((2, 1, 1), (300, 1), (2, 300, 500), (2, 300, 400)),
        ((300, 1, 70), (2, 1), None, (280, 1, 33)),
    ],
)
def test_array_parameters(first, second, size, chunks, lazy_parameters):
    a, b = (np.random.default_rng(1).uniform(0.2, 3, shape) for shape in (first, second))

    def call(rng, **chunks):
        lazy = chunks and lazy_parameters
        return rng.beta(da.from_array(a, 2) if lazy else a, b=b, size=size, **chunks)

    agree(call, chunks)


def test_options_and_lists():
    agree(lambda rng, **chunks: rng.integers([[0], [5]], [9, 99, 255], (4, 2, 3), "uint8", True, **chunks), 2)
    agree(lambda rng, **chunks: rng.integers([1, 2**64], size=(3, 2), dtype="uint64", **chunks), 1)
    agree(lambda rng, **chunks: rng.standard_normal(9, "float32", method="polar", **chunks), 3)


def test_one_lazy_array_as_the_parameter_of_the_next():
    array = agree(lambda rng, **chunks: rng.normal(rng.gamma(2, size=(9, 1), **chunks), size=(9, 4)), 4)
    assert array.chunks == ((4, 4, 1), (4,))


def test_a_parameter_may_change_after_the_call():
    loc = np.zeros(4)
    array = randgen.dask.default_rng(1).normal(loc, 0)
    loc += 1
    assert not array.compute().any()


def test_names_tell_calls_apart():
    first, again, other = (randgen.dask.default_rng(seed) for seed in (1, 1, 2))
    array = first.normal(size=9)
    assert array.name == again.normal(size=9).name
    rest = [first.normal(size=9), other.normal(size=9)] + [
        randgen.dask.default_rng(1).normal(**{"size": 9} | change)
        for change in (
            {"scale": 2},
            {"loc": np.ones(9)},
            {"loc": np.zeros(9)},
            {"chunks": 3},
            {"method": "polar"},
        )
    ]
    assert len({each.name for each in [array, *rest]}) == 8


@pytest.mark.parametrize("loc", [0.0, np.broadcast_to(0.0, (10**6, 10**6))], ids=["scalar", "broadcast"])
def test_a_corner_of_a_trillion_values_costs_one_chunk(loc, monkeypatch):
    filled, drawer = [], _chunk._drawer
    monkeypatch.setattr(_chunk, "_drawer", lambda *given: filled.append(given[-1]) or drawer(*given))
    rng = randgen.dask.default_rng(5)
    array = rng.normal(loc, size=(10**6, 10**6), chunks=(100, 20_000))
    assert not array.dask.layers[array.name].is_materialized()
    corner = array[-2:, -3:].compute()
    assert filled == [(100, 20_000)]
    assert rng.bit_generator.position == 10**12
    for row, end in zip(corner, (10**12 - 10**6, 10**12), strict=True):
        assert_array_equal(row, randgen.default_rng(randgen.ARS(5).advance(end - 3)).normal(size=3))


def test_positions_wrap_as_they_do_locally():
    lazy, local = (
        make(randgen.ARS(1).advance(-20)) for make in (randgen.dask.default_rng, randgen.default_rng)
    )
    assert_array_equal(lazy.random((7, 9), chunks=4).compute(), local.random((7, 9)))


def test_a_task_is_small():
    array = randgen.dask.default_rng(1).normal(size=(10**4, 10**4), chunks=5000)
    assert len(pickle.dumps(dict(array.dask)[array.name, 1, 1])) < 1500


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda rng: rng.normal(0, -1, 9), ValueError, "scale must be .* got -1.0"),
        (lambda rng: rng.normal(0, [1, -1]), ValueError, "scale must be .* got -1.0 at index 1"),
        (lambda rng: rng.normal(da.ones(3), [[1], [-1]]), ValueError, "scale must be"),
        (lambda rng: rng.normal(np.ones((10**5, 1)), np.arange(10**5, -2, -1)), ValueError, "scale must be"),
        (lambda rng: rng.normal(da.ones(3, dtype=complex)), TypeError, "loc must be"),
        (lambda rng: rng.normal("one"), ValueError, "loc must be"),
        (lambda rng: rng.uniform([0, 3], [[2], [4]]), ValueError, "high - low < 0"),
        (lambda rng: rng.integers(5, 5, 9), ValueError, "low >= high"),
        (lambda rng: rng.integers([1, 300], dtype="uint8"), ValueError, "high is out of bounds"),
        (lambda rng: rng.normal(size=9, method="best"), ValueError, "method must be one of"),
        (lambda rng: rng.normal(size=9, dtype=int), TypeError, "dtype must be"),
        (lambda rng: rng.normal(size=-1), ValueError, "size must"),
        (lambda rng: rng.normal(np.ones(3), size=4), ValueError, r"loc \(3,\) to size \(4,\)"),
        (lambda rng: rng.normal(np.ones((2, 3)), size=3), ValueError, "shape mismatch"),
        (lambda rng: rng.normal(da.ones(3)[da.ones(3) > 0]), ValueError, "loc must have a known shape"),
        (lambda rng: rng.normal(size=(2**32, 2**32)), ValueError, r"fewer than 2\^63 positions"),
        (lambda rng: rng.normal(np.ones(3), size=(2**32, 2**32, 3)), ValueError, r"fewer than 2\^63"),
        (lambda rng: rng.normal(size=9, chunks=(2, 2, 2)), None, None),
        (lambda rng: rng.normal(size=9, chunks=((4, 4),)), None, None),
        (lambda rng: rng.normal(size=9, chunks=0), None, None),
        (lambda rng: rng.normal(size=9, chunks=-3), None, None),
        (lambda rng: rng.normal(size=9, chunks=2.5), None, None),
        (lambda rng: rng.normal(size=9, chunks=np.nan), None, None),
        (lambda rng: rng.normal(size=9, chunks="large"), None, None),
        (lambda rng: rng.normal(out=np.empty(3)), TypeError, "out must be None"),
        (lambda rng: rng.normal(sigma=1), TypeError, r"normal\(\).*'sigma'"),
        (lambda rng: rng.sample(np.ones(3), 9), TypeError, "sampler must be"),
        (lambda rng: rng.shuffle([1, 2]), AttributeError, "shuffle has no lazy form"),
    ],
)
def test_a_bad_call_is_refused_at_once_and_takes_no_position(call, kind, message):
    rng = randgen.dask.default_rng(1)
    with pytest.raises(
        kind or (TypeError, ValueError), match=message or r"chunks must divide the shape \(9,\)"
    ):
        call(rng)
    assert rng.bit_generator.position == 0


def test_a_bad_lazy_parameter_is_refused_when_computed():
    array = randgen.dask.default_rng(1).normal(0, -da.ones(4, chunks=2))
    with pytest.raises(ValueError, match=r"scale must be .* got -1\.0"):
        array.compute()


def test_seeds():
    local = randgen.default_rng(1)
    lazy = randgen.dask.default_rng(local)
    assert lazy.bit_generator is local.bit_generator
    assert randgen.dask.default_rng(lazy) is lazy
    lazy.random(5)
    assert pickle.loads(pickle.dumps(lazy)).random().compute() == local.random()
    assert lazy.spawn(2)[1].random().compute() == randgen.default_rng(1).spawn(2)[1].random()
    with pytest.raises(TypeError, match=r"must be an ARS.*got MT19937"):
        randgen.dask.default_rng(randgen.MT19937(1))


def test_methods_keep_their_signatures():
    names = list(inspect.signature(randgen.dask.default_rng().normal).parameters)
    assert names == [*inspect.signature(randgen.default_rng().normal).parameters, "chunks"]


def test_the_stub_of_the_lazy_methods_is_current():
    tool = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "make_dask_stub.py"))
    assert tool["STUB"].read_text() == tool["stub"](), "run python tools/make_dask_stub.py"


def test_without_dask():
    script = """
import sys
sys.modules["dask"] = sys.modules["distributed"] = None
import randgen
print(randgen.montecarlo.integrate(lambda x: 0 * x + 2, 0, 1, 10))
randgen.dask
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert ran.stdout == "2.0 +/- 0\n"
    assert ran.stderr.endswith('randgen.dask needs Dask: pip install "dask[array]" distributed\n')
