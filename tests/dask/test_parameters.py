"""Whatever a parameter's type, a lazy call does what the local one does. Other inputs get other names."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal
from support.lazy import agree
from support.table import TYPED_CASES

import randgen
import randgen.dask

NUMBERS = [
    *(np.array([1, 3, 100], code) for code in [*"?bBhHiIlLefdgO", ">i4", ">f8"]),
    [1, 2.5, True],
    (Fraction(7, 2), Decimal("2.1"), 3),
    [np.float32(1.1), np.float64(1.1), np.uint64(3)],
    [2**53 + 1, 2**62 + 1, 1],
    [2**53 + 1, 2.0, 1],
    [2**63 + 1000, 1, 2],
    [np.uint64(2**63 + 1001), np.int64(1), 2],
    [2**64, 1, 2],
    np.array([2**63 + 1001, 1, 2], "uint64"),
    np.array([1, 0, 2, 0, 3.0])[::-2],
    range(1, 4),
    pd.Series([1, 2, 3], [7, 8, 9]),
    [1j, 2, 3],
    ["1", "2", "3"],
    [1, None, 3],
    [1, np.nan, 3],
    [1, np.inf, 3],
    np.nan,
    np.ma.masked_equal([1, -9, 3], -9),
    np.ma.masked_invalid([1, np.nan, 3]),
    np.ma.array([1, 2, 3]),
    np.ma.array(np.broadcast_to(2, 3), mask=[0, 1, 0]),
    [1, np.ma.masked, 3],
    np.ma.masked,
]
REFUSALS = (TypeError, ValueError, OverflowError)
CALLS = {
    "normal": lambda rng, x, **options: rng.normal(0, x, (2, 3), **options),
    "gamma": lambda rng, x, **options: rng.gamma(x, size=(2, 3), dtype="float32", **options),
    "binomial": lambda rng, x, **options: rng.binomial(x, 0.5, (2, 3), **options),
    "integers": lambda rng, x, **options: rng.integers(x, 2**64, (2, 3), "uint64", **options),
    "multinomial": lambda rng, x, **options: rng.multinomial(x, [0.5, 0.5], (2, 3), **options),
    "categorical": lambda rng, x, **options: rng.categorical(x, (2, 3), **options),
    "dirichlet": lambda rng, x, **options: rng.dirichlet(x, 3, **options),
    "choice": lambda rng, x, **options: rng.choice(x, (4, 3), **options),
}


def assert_same(array, expected):
    found = array.compute(scheduler="synchronous")
    hidden = np.ma.getmaskarray(expected)
    assert_array_equal(np.ma.getmaskarray(found), hidden)
    assert_array_equal(np.asarray(found)[~hidden], np.asarray(expected)[~hidden], strict=True)


@pytest.mark.parametrize("x", NUMBERS, ids=lambda x: " ".join(repr(x).split())[:50])
def test_the_local_values_or_a_refusal_as_locally(x):
    for call in CALLS.values():
        lazy = randgen.dask.default_rng(1)
        try:
            expected = call(randgen.default_rng(1), x)
        except REFUSALS:
            with pytest.raises(REFUSALS):
                call(lazy, x, chunks=2)
            assert lazy.bit_generator.position == 0
        else:
            assert_same(call(lazy, x, chunks=2), expected)


@pytest.mark.parametrize("case", {case.name: case for case, _ in TYPED_CASES}.values(), ids=str)
def test_every_law_reads_a_list_of_fractions_as_it_does_locally(case):
    lists = [[Fraction(x)] * 3 if np.isfinite(x) else x for x in case.parameters]
    agree(lambda rng, **chunks: case.draw(rng, 3, lists, **chunks), 2)


def test_large_bounds_do_not_pass_through_floats():
    low, high = [2**63 + 1000, 0], [2**63 + 3000, 5]
    array = agree(lambda rng, **chunks: rng.integers(low, high, (50, 2), "uint64", **chunks), (20, 1))
    assert array[:, 0].min().compute() >= low[0]


@pytest.mark.parametrize("wrap", ["numpy", "dask", "undeclared"])
@pytest.mark.parametrize(("shape", "chunks"), [((5, 7), (2, 3)), ((3, 9000), (3, 8500))])
@pytest.mark.parametrize("method", ["normal", "poisson", "integers"])
def test_a_grid_with_gaps(method, shape, chunks, wrap):
    grid = np.ma.masked_less(np.random.default_rng(1).integers(-2, 9, shape), 1)
    grid[:2, :3] = 4  # a chunk without gaps
    given = grid if wrap == "numpy" else da.from_array(grid, 4000)
    if wrap == "undeclared":
        given = given.map_blocks(np.ma.copy, meta=np.empty((0, 0), int))
    expected = getattr(randgen.default_rng(1), method)(grid)
    assert_array_equal(np.ma.getmaskarray(expected), grid.mask)
    assert_same(getattr(randgen.dask.default_rng(1), method)(given, chunks=chunks), expected)


def objects(*items):
    return np.array(items, object)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (objects("a-b", "c"), objects("a", "b-c")),
        (objects(b"a-b", b"c"), objects(b"a", b"b-c")),
        (objects(object(), object()), objects(object(), object())),
        (np.array(["a-b", "c"], "T"), np.array(["a", "b-c"], "T")),
        (np.arange(4).reshape(2, 2), np.arange(4).reshape(2, 2).T),
    ],
)
def test_other_items_are_other_tasks(first, second):
    arrays = [randgen.dask.default_rng(1).choice(items, 9) for items in (first, second)]
    for found, items in zip(dask.compute(*arrays), (first, second), strict=True):
        assert_array_equal(found, randgen.default_rng(1).choice(items, 9))
    if first.ndim == 1:
        tables = [randgen.AliasTable([1, 1], items) for items in (first, second)]
        arrays = [randgen.dask.default_rng(1).sample(table, 9) for table in tables]
        for found, table in zip(dask.compute(*arrays), tables, strict=True):
            assert_array_equal(found, table.sample(9, rng=1))


def test_other_masks_and_closures_are_other_tasks():
    def power(k):
        return randgen.Inversion(lambda u: u**k)

    rng = randgen.dask.default_rng
    grids = [np.ma.array([1, 2], mask=mask) for mask in ([0, 1], [1, 0])]
    arrays = [rng(1).normal(grid) for grid in grids] + [rng(1).choice(grid, 2) for grid in grids]
    arrays += [rng(1).sample(power(k), 2) for k in (2, 3)]
    assert len({array.name for array in arrays}) == 6


def test_equal_items_are_one_task():
    assert len({randgen.dask.default_rng(1).choice(objects("a", 1), 9).name for _ in range(2)}) == 1


def test_with_query_planning():
    script = """
import dask
dask.config.set({"array.query-planning": True})
import numpy as np
import randgen
from support.lazy import agree
from support.table import TYPED_CASES

agree(lambda rng, **c: rng.dirichlet([1, 2, 3], 10, **c), 4)
agree(lambda rng, **c: rng.dirichlet([1, 2, 3], 10, **c), (4, 2))
agree(lambda rng, **c: rng.multivariate_normal([0, 1], np.eye(2), 10, **c), 4)
agree(lambda rng, **c: rng.choice(np.arange(12).reshape(3, 4), 5, axis=1, **c), 2)
agree(lambda rng, **c: rng.categorical(np.ones((5, 3)), **c), 2)
agree(lambda rng, **c: rng.normal(rng.gamma(2, size=7, **c), **c), 2)
agree(lambda rng, **c: rng.normal(rng.gamma(2, size=7, **({"chunks": 3} if c else {})), **c), 2)
agree(lambda rng, **c: rng.categorical(rng.dirichlet([1, 2], 5, **c), **c), 2)
lazy = randgen.dask.default_rng
table = randgen.AliasTable([1, 2, 3])
assert (lazy(1).sample(table, 9, chunks=4).compute() == table.sample(9, rng=1)).all()
first, second = (lazy(1).choice(np.array(a, object), 9) for a in (["a-b", "c"], ["a", "b-c"]))
assert [set(found) for found in dask.compute(first, second)] == [{"a-b", "c"}, {"a", "b-c"}]
assert len({lazy(1).normal(np.ma.array([1, 2], mask=mask)).name for mask in ([0, 1], [1, 0])}) == 2
"""
    tests = Path(__file__).parent.parent
    ran = subprocess.run([sys.executable, "-c", script], cwd=tests, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
