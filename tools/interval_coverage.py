"""How often the 95% interval of `integrate` holds the exact value, and how often a run says not to trust it.

Prints the table of docs/monte-carlo.md. A row is one call, repeated with the seeds 0, 1, 2 and so on.
"""

import argparse
import math
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen.montecarlo import integrate

Floats = NDArray[np.float64]
Options = dict[str, Any]


class Integral(NamedTuple):
    name: str
    f: Callable[[Floats], ArrayLike]
    a: ArrayLike
    b: ArrayLike
    exact: float


class Counts(NamedTuple):
    """Numbers of runs."""

    converged: int
    covering: int
    converged_and_covering: int


def peak(mean: float) -> Integral:
    def f(x: Floats) -> Floats:
        values, near = np.zeros(len(x)), np.flatnonzero(abs(x - mean) < 38)  # beyond, the density underflows
        values[near] = x[near] * np.exp(-0.5 * (x[near] - mean) ** 2) / math.sqrt(2 * math.pi)
        return values

    return Integral(f"far peak: x times the N({mean}, 1) density", f, -math.inf, math.inf, mean)


def event(chance: float) -> Integral:
    return Integral(f"rare event: x < {chance:g}", lambda x: x < chance, 0, 1, chance)


def pole(power: float) -> Integral:
    return Integral(f"pole: x^-{power}", lambda x: x**-power, 0, 1, 1 / (1 - power))


EXP = Integral("smooth: exp(x)", np.exp, 0, 1, math.e - 1)
BELL = Integral("smooth: exp(-x^2) on the line", lambda x: np.exp(-x * x), -math.inf, math.inf, math.pi**0.5)
CUBE = Integral("smooth: exp(x1 + ... + x5)", lambda x: np.exp(x.sum(axis=1)), 0, [1] * 5, (math.e - 1) ** 5)

MAX_N = 2**21  # of a run with a target
ROWS: list[tuple[Integral, Options]] = [
    (EXP, {"n": 100}),
    (EXP, {"target_error": 0.002}),
    (BELL, {"n": 1000}),
    (CUBE, {"n": 1000}),
    (peak(800), {"n": 10**5}),
    (peak(800), {"target_error": 16}),
    (peak(50), {"n": 10**4}),
    (peak(50), {"n": 10**5}),
    (peak(50), {"target_error": 10}),
    (event(1e-4), {"n": 10**4}),
    (event(1e-4), {"n": 10**5}),
    (event(1e-4), {"n": 10**6}),
    (event(1e-4), {"target_error": 5e-5}),
    (pole(0.25), {"n": 10**4}),
    (pole(0.25), {"target_error": 0.002}),
    (pole(0.5), {"n": 10**4}),
    (pole(0.5), {"target_error": 0.02}),
    (pole(0.75), {"n": 10**4}),
    (pole(0.75), {"target_error": 0.2}),
]


def count(integral: Integral, options: Options, seeds: int) -> Counts:
    if "target_error" in options:
        options = {"max_n": MAX_N} | options
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
        runs = [integrate(integral.f, integral.a, integral.b, rng=seed, **options) for seed in range(seeds)]
    covering = [run for run in runs if run.interval()[0] <= integral.exact <= run.interval()[1]]
    return Counts(sum(run.converged for run in runs), len(covering), sum(run.converged for run in covering))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=400, help="runs for each row (default: %(default)s)")
    seeds = parser.parse_args().seeds
    print("| Integrand | Run | Converged | Coverage of those | Coverage of all | Converged, but missed |")
    print("|---|---|--:|--:|--:|--:|")
    for integral, options in ROWS:
        converged, covering, both = count(integral, options, seeds)
        run = ", ".join(f"`{name}={value}`" for name, value in options.items())
        of_those = f"{both / converged:.0%}" if converged else ""
        cells = (
            f"{converged / seeds:.0%}",
            of_those,
            f"{covering / seeds:.0%}",
            f"{(converged - both) / seeds:.0%}",
        )
        print(f"| {integral.name} | {run} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
