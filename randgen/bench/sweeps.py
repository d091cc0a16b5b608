"""Sweeps a parameter over its range, as a scalar and as an array, so that a slow regime shows."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

import randgen
from randgen.bench.rows import SIZE
from randgen.bench.timing import race, table


@dataclass(frozen=True)
class Sweep:
    name: str
    axis: str
    values: NDArray[Any]
    job: Callable[[Any, Any], object]


SWEEPS = [
    Sweep("standard_gamma", "shape", np.logspace(-3, 6, 37), lambda g, x: g.standard_gamma(x, SIZE)),
    Sweep("poisson", "mean", np.logspace(-2, 12, 57), lambda g, x: g.poisson(x, SIZE)),
    Sweep(
        "binomial, p = 0.3", "n", np.logspace(0, 12, 49).astype(int), lambda g, x: g.binomial(x, 0.3, SIZE)
    ),
    Sweep("binomial, n = 1000", "p", np.geomspace(1e-5, 0.9, 31), lambda g, x: g.binomial(1000, x, SIZE)),
]

# For each sweep, nanoseconds per value at each point, by library and form of the parameter.
Results = list[tuple[Sweep, dict[str, NDArray[np.float64]]]]


def measure(sweep: Sweep, quick: bool) -> dict[str, NDArray[np.float64]]:
    generators = {"randgen": randgen.default_rng(1, threads=1), "NumPy": np.random.default_rng(1)}
    points = []
    for value in sweep.values:
        calls = {
            f"{name}, {form}": partial(sweep.job, rng, parameter)
            for form, parameter in (("scalar", value), ("array", np.full(SIZE, value)))
            for name, rng in generators.items()
        }
        points.append(race(calls, 0 if quick else 0.15))
    return {name: np.array([point[name] for point in points]) / SIZE * 1e9 for name in points[0]}


def measure_all(quick: bool) -> Results:
    sweeps = [replace(sweep, values=sweep.values[::20]) for sweep in SWEEPS] if quick else SWEEPS
    return [(sweep, measure(sweep, quick)) for sweep in sweeps]


def describe(results: Results) -> str:
    rows = []
    for sweep, times in results:
        for form in ("scalar", "array"):
            ratios = times[f"NumPy, {form}"] / times[f"randgen, {form}"]
            where = sweep.values[ratios.argmin()]
            rows.append(
                [f"{sweep.name}, {form}", np.median(ratios), ratios.min(), f"{sweep.axis} = {where:.3g}"]
            )
    return table(["sweep", "median x NumPy", "least", "at"], rows)


def report(quick: bool) -> str:
    return describe(measure_all(quick))
