"""Stacked parameters, subsets and Wishart matrices, against what a user of NumPy or SciPy would write."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

import randgen
from randgen.bench.timing import race, table

Array = NDArray[np.float64]
Row = tuple[str, Callable[[], object], str, Callable[[], object]]  # our job and call, the peer's way and call


def covariances(k: int, *stack: int) -> Array:
    x = randgen.default_rng(2).standard_normal((*stack, k, 2 * k))
    return x @ x.mT / (2 * k)


def _batched_normals(rng: np.random.Generator, means: Array, covs: Array) -> Array:
    return means + (np.linalg.cholesky(covs) @ rng.standard_normal((*means.shape, 1)))[..., 0]


def _normalised_gammas(rng: np.random.Generator, alphas: Array) -> Any:
    gammas = rng.standard_gamma(alphas)
    return gammas / gammas.sum(axis=-1, keepdims=True)


def _choices(rng: np.random.Generator, n: int, k: int, count: int, p: Array | None = None) -> object:
    return [rng.choice(n, k, replace=False, p=p) for _ in range(count)]


def _races(rng: np.random.Generator, k: int, weights: Array) -> object:
    """The k earliest of exponential clocks, left unsorted."""
    return np.argpartition(rng.standard_exponential(weights.shape) / weights, k)[:, :k]


def _rows(count: int) -> Iterator[Row]:
    ours, numpy, setup = randgen.default_rng(1, threads=1), np.random.default_rng(1), randgen.default_rng(3)
    for k, n in (3, count), (10, count // 10):
        normal = setup.standard_normal((n, k)), covariances(k, n)
        yield (
            f"multivariate_normal, {n} covariances of {k} by {k}",
            partial(ours.multivariate_normal, *normal),
            "NumPy's batched Cholesky times normals",
            partial(_batched_normals, numpy, *normal),
        )
    alphas = setup.uniform(0.5, 10, (count, 5))
    yield (
        f"dirichlet, {count} rows of 5 alphas",
        partial(ours.dirichlet, alphas),
        "NumPy's gammas over their sum",
        partial(_normalised_gammas, numpy, alphas),
    )
    yield (
        f"subsets(1000, 10, {count})",
        partial(ours.subsets, 1000, 10, count),
        "a loop of NumPy's choice",
        partial(_choices, numpy, 1000, 10, count),
    )
    weights = setup.dirichlet(np.ones(1000), count // 10)
    yield (
        f"subsets(1000, 10, {len(weights)}), one row of weights",
        partial(ours.subsets, 1000, 10, len(weights), weights=weights[0]),
        "a loop of NumPy's choice",
        partial(_choices, numpy, 1000, 10, len(weights), weights[0]),
    )
    yield (
        f"subsets(1000, 10), {len(weights)} rows of weights",
        partial(ours.subsets, 1000, 10, weights=weights),
        "NumPy's exponentials and argpartition",
        partial(_races, numpy, 10, weights),
    )
    for name, law in ("wishart", stats.wishart), ("inverse_wishart", stats.invwishart):
        for k, n in (4, count // 5), (4, 1), (50, count // 500):
            scale = covariances(k)
            yield (
                f"{name}, {n} of {k} by {k}",
                partial(getattr(ours, name), k + 3, scale, n),
                "SciPy",
                partial(law.rvs, k + 3, scale, n, numpy),
            )


def report(quick: bool) -> str:
    rows = []
    for job, ours, peer, theirs in _rows(500 if quick else 10_000):
        times = race({"ours": ours, "theirs": theirs}, 0 if quick else 1)
        rows.append([job, peer, 1e6 * times["ours"], 1e6 * times["theirs"], times["theirs"] / times["ours"]])
    return table(["microseconds a call, one thread", "peer", "randgen", "the peer", "speed-up"], rows)
