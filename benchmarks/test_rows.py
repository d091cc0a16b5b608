"""The pytest-benchmark suite: a group for each row, with every library. Run `pytest benchmarks`."""

from functools import partial

import pytest

import randgen
from randgen.bench.engine import METHODS
from randgen.bench.peers import calls
from randgen.bench.rows import ROWS, SIZE

ENTRIES = [
    pytest.param(row.name, call, id=f"{row.name}-{library}")
    for row in ROWS
    for library, call in calls(row, SIZE).items()
]


@pytest.mark.parametrize(("group", "call"), ENTRIES)
def test_row(benchmark, group, call):
    benchmark.group = group
    assert benchmark(call).size == pytest.approx(SIZE, abs=4)


@pytest.mark.parametrize(
    ("name", "parameters", "method"),
    [(name, parameters, m) for name, parameters, names in METHODS for m in names],
    ids=str,
)
def test_method(benchmark, name, parameters, method):
    benchmark.group = f"methods of {name}{parameters}"
    draw = getattr(randgen.default_rng(1, threads=1), name)
    assert benchmark(partial(draw, *parameters, size=SIZE, method=method)).size == SIZE


@pytest.mark.parametrize("outcomes", [10**3, 10**6])
def test_alias_table(benchmark, outcomes):
    benchmark.group = "AliasTable"
    rng = randgen.default_rng(1, threads=1)
    assert benchmark(randgen.AliasTable(rng.random(outcomes)).sample, SIZE, rng=rng).max() < outcomes


@pytest.mark.parametrize("threads", [1, 2])
def test_threads(benchmark, threads):
    benchmark.group = "10^7 normals"
    assert benchmark(randgen.default_rng(1, threads=threads).standard_normal, 10**7).size == 10**7
