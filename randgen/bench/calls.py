"""Calls that programs make beside the main rows: parameters in arrays, rows of values, choices, shuffles."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle
from operator import methodcaller
from typing import Any

import numpy as np

import randgen
from randgen.bench.rows import SIZE
from randgen.bench.stacks import covariances
from randgen.bench.timing import Pair, describe_pairs, race_pairs

# A row's name, and what it does with a Generator, ours or NumPy's.
Rows = Iterator[tuple[str, Callable[[Any], object]]]

SECONDS = 0.6  # for each row


def _discrete(setup: randgen.Generator) -> Rows:
    few, some, many = (setup.integers(0, high, SIZE) for high in (10, 100, 10_000))
    chances, rare = setup.uniform(0.05, 0.95, SIZE), 10 ** setup.uniform(-6, -3, SIZE)
    yield "binomial: counts below 10", methodcaller("binomial", few, chances)
    yield "binomial: counts below 100", methodcaller("binomial", some, chances)
    yield "binomial: counts below 10^4", methodcaller("binomial", many, chances)
    yield "binomial: counts below 100, one chance", methodcaller("binomial", some, 0.2)
    yield "binomial: chances of 10^-6 to 10^-3", methodcaller("binomial", many, rare)
    yield "binomial: one trial each", methodcaller("binomial", 1, chances)
    yield "poisson: means below 0.1", methodcaller("poisson", setup.uniform(0, 0.1, SIZE))
    yield "poisson: means below 5", methodcaller("poisson", setup.uniform(0, 5, SIZE))
    yield "poisson: means of 0.01 to 10^4", methodcaller("poisson", 10 ** setup.uniform(-2, 4, SIZE))
    yield "negative_binomial: n up to 10", methodcaller("negative_binomial", few + 1, chances)
    yield "negative_binomial: n = 0.5", methodcaller("negative_binomial", 0.5, chances)
    yield "hypergeometric: samples below 10", methodcaller("hypergeometric", some + 5, some[::-1] + 5, few)
    yield "hypergeometric: samples below 100", methodcaller("hypergeometric", many + 50, 5000, some)
    yield "geometric: an array of chances", methodcaller("geometric", chances)
    yield "integers: an array of upper bounds", methodcaller("integers", many + 1)
    yield "integers: arrays of both bounds", methodcaller("integers", -some, many + 1)


def _layouts(setup: randgen.Generator) -> Rows:
    ten, counts = setup.uniform(0.5, 10, 10), setup.integers(1, 50, 10)
    yield "ten parameters: normal", methodcaller("normal", ten, ten[::-1].copy())
    yield "ten parameters: gamma", methodcaller("gamma", ten, 2.0)
    yield "ten parameters: beta", methodcaller("beta", ten, counts)
    yield "ten parameters: poisson", methodcaller("poisson", ten)
    yield "ten parameters: binomial", methodcaller("binomial", counts, ten / 10)
    yield "ten parameters: integers", methodcaller("integers", counts)
    yield "ten parameters: uniform, from lists", methodcaller("uniform", [0.0] * 10, ten.tolist())
    for rows, columns in (256, 256), (16_384, 4):
        column, row = setup.uniform(0.5, 10, (rows, 1)), setup.uniform(0.5, 10, columns)
        for law in "normal", "gamma":
            yield f"{rows} by {columns}, column against row: {law}", methodcaller(law, column, row)
    yield "ten means for 6500 rows: poisson", methodcaller("poisson", ten, (6500, 10))
    first, second = setup.uniform(0.5, 10, (2, SIZE)).astype(np.float32)
    yield "float32 parameters: normal", methodcaller("normal", first, second)
    yield "float32 parameters: gamma", methodcaller("gamma", first, second)
    yield "float32 parameters: poisson", methodcaller("poisson", first)


def _partitions(setup: randgen.Generator) -> Rows:
    ten, thousands = setup.dirichlet(np.ones(10)), setup.dirichlet(np.ones(5000))
    tables, trials = setup.dirichlet(np.ones(6), 10_000), setup.integers(1, 100, 10_000)
    yield "multinomial: one trial, 10 cells, once", methodcaller("multinomial", 1, ten)
    yield "multinomial: one trial, 10 cells, 6500 rows", methodcaller("multinomial", 1, ten, 6500)
    yield "multinomial: 100 trials, 5000 cells, once", methodcaller("multinomial", 100, thousands)
    yield "multinomial: 10^4 trials, 5000 cells, 20 rows", methodcaller("multinomial", 10**4, thousands, 20)
    yield "multinomial: one trial in each of 10^4 tables", methodcaller("multinomial", 1, tables)
    yield "multinomial: up to 100 trials in each of 10^4 tables", methodcaller("multinomial", trials, tables)
    yield "dirichlet: 5000 cells, once", methodcaller("dirichlet", setup.uniform(0.5, 10, 5000))
    yield "dirichlet: 1000 cells of 0.1, 60 rows", methodcaller("dirichlet", np.full(1000, 0.1), 60)
    for colours, sample, size in (5, 20, 10_000), (200, 1000, 100):
        yield (
            f"multivariate_hypergeometric: {colours} colours, {size} rows",
            methodcaller("multivariate_hypergeometric", setup.integers(10, 100, colours), sample, size),
        )


def _correlated(mean: Any, stack: Iterator[Any], size: int | None, method: str, rng: Any) -> object:
    return rng.multivariate_normal(mean, next(stack), size, method=method)


def _normals(setup: randgen.Generator) -> Rows:
    """Each call has another covariance than the last, as in a filter or a Gibbs sampler."""
    for k in 3, 60, 500:
        mean, stack = setup.standard_normal(k), covariances(k, 3)
        for size in None, 2000:
            for method in "svd", "cholesky":
                name = f"multivariate_normal: {k} dimensions, {size or 'one'}, {method}"
                yield name, partial(_correlated, mean, cycle(stack), size, method)


def _choices(setup: randgen.Generator) -> Rows:
    five, thousand, many = (setup.dirichlet(np.ones(k)) for k in (5, 1000, 100_000))
    names, data = np.array([f"name {i}" for i in range(1000)]), setup.standard_normal((10_000, 8))
    yield "choice: one of 5 weights", methodcaller("choice", 5, p=five)
    yield "choice: one of 1000 weights", methodcaller("choice", 1000, p=thousand)
    yield "choice: 10 of 1000 weights", methodcaller("choice", 1000, 10, p=thousand)
    yield "choice: 10^6 of 5 weights", methodcaller("choice", 5, 10**6, p=five)
    yield "choice: 10^6 of 10^5 weights", methodcaller("choice", len(many), 10**6, p=many)
    yield "choice: 10 of 10^6, no replacement", methodcaller("choice", 10**6, 10, False)
    yield "choice: 1000 of 10^6, no replacement", methodcaller("choice", 10**6, 1000, False)
    yield "choice: half of 10^5, no replacement", methodcaller("choice", 100_000, 50_000, False)
    yield "choice: 10 of 1000 weights, no replacement", methodcaller("choice", 1000, 10, False, thousand)
    yield "choice: half of 1000 weights, no replacement", methodcaller("choice", 1000, 500, False, thousand)
    yield "choice: 10^4 of a list of 4 strings", methodcaller("choice", list("ACGT"), 10_000)
    yield "choice: 10^4 of an array of strings", methodcaller("choice", names, 10_000)
    yield "choice: 10^4 rows of 8", methodcaller("choice", data, 10_000)


def _shuffles(setup: randgen.Generator) -> Rows:
    square = setup.standard_normal((256, 256))
    yield "shuffle: a list of 52", methodcaller("shuffle", list(range(52)))
    yield "shuffle: a list of 10^5", methodcaller("shuffle", list(range(100_000)))
    yield "shuffle: 10^4 rows of 8", methodcaller("shuffle", setup.standard_normal((10_000, 8)))
    yield "shuffle: 10^7 items", methodcaller("shuffle", np.arange(10**7))
    for axis in 0, 1:
        yield f"permuted: 256 by 256, axis {axis}", methodcaller("permuted", square, axis=axis)
    yield "permuted: 8192 rows of 8", methodcaller("permuted", square.reshape(-1, 8), axis=1)


def _others(setup: randgen.Generator) -> Rows:
    yield "bytes: 16", methodcaller("bytes", 16)
    yield "bytes: 10^6", methodcaller("bytes", 10**6)
    yield "integers: bool", methodcaller("integers", 0, 2, SIZE, bool)
    yield "integers: all of uint8", methodcaller("integers", 0, 256, SIZE, np.uint8)
    yield "integers: int8 from 1 to 6", methodcaller("integers", 1, 7, SIZE, np.int8)
    yield "spawn: 1", methodcaller("spawn", 1)
    yield "spawn: 100", methodcaller("spawn", 100)


def pairs() -> dict[str, Pair]:
    """Each row's call with our Generator, on one thread, and with NumPy's."""
    return {
        name: Pair(partial(call, randgen.default_rng(1, threads=1)), partial(call, np.random.default_rng(1)))
        for kind in (_discrete, _layouts, _partitions, _normals, _choices, _shuffles, _others)
        for name, call in kind(randgen.default_rng(2))
    }


def report(quick: bool) -> str:
    return describe_pairs("call", race_pairs(pairs(), 0 if quick else SECONDS))
