"""How often the 95% interval of `integrate` holds the exact value, and how often a run says not to trust it.

Prints the table of docs/monte-carlo.md, or with --method sobol that of docs/sobol.md. A row is one call,
repeated with the seeds 0, 1, 2 and so on.
"""

import argparse
import itertools
import math
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from randgen.montecarlo import integrate

Floats = NDArray[np.float64]
Options = dict[str, Any]


class Integral(NamedTuple):
    name: str
    f: Callable[[Floats], ArrayLike]
    a: ArrayLike
    b: ArrayLike
    exact: float

    def member(self, seed: int) -> "Integral":
        return self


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


class Family(NamedTuple):
    """One of the test families of A. Genz (1984), "Testing multidimensional integration routines", in Tools,
    Methods and Languages for Scientific and Engineering Computation, North-Holland, 81-94.

    Each seed has its own member: random weights c that add up to `difficulty`, and a random place w.
    """

    name: str
    difficulty: float
    f: Callable[[Floats, Floats, Floats], ArrayLike]  # of x, c and w
    exact: Callable[[Floats, Floats], float]

    def member(self, seed: int) -> Integral:
        c, w = np.random.default_rng(seed).random((2, GENZ_SIDES))
        c *= self.difficulty / c.sum()
        return Integral(self.name, lambda x: self.f(x, c, w), 0, [1] * GENZ_SIDES, self.exact(c, w))


def corner_peak(c: Floats, w: Floats) -> float:
    """In fractions, since the terms nearly cancel."""
    weights = list(map(Fraction, c.tolist()))
    corners = (corner for k in range(len(c) + 1) for corner in itertools.combinations(weights, k))
    total = sum(Fraction((-1) ** len(corner)) / (1 + sum(corner)) for corner in corners)
    return float(total / (math.factorial(len(c)) * math.prod(weights)))


erf = np.vectorize(math.erf)

GENZ_SIDES = 6
GENZ = [
    Family(
        "Genz: oscillatory",
        9.0,
        lambda x, c, w: np.cos(2 * np.pi * w[0] + x @ c),
        lambda c, w: np.cos(2 * np.pi * w[0] + c.sum() / 2) * np.prod(2 * np.sin(c / 2) / c),
    ),
    Family(
        "Genz: product peak",
        7.25,
        lambda x, c, w: 1 / (c**-2 + (x - w) ** 2).prod(axis=1),
        lambda c, w: np.prod(c * (np.arctan(c * (1 - w)) + np.arctan(c * w))),
    ),
    Family("Genz: corner peak", 1.85, lambda x, c, w: (1 + x @ c) ** -(len(c) + 1), corner_peak),
    Family(
        "Genz: Gaussian",
        7.03,
        lambda x, c, w: np.exp(-((x - w) ** 2) @ c**2),
        lambda c, w: np.prod(math.sqrt(math.pi) / (2 * c) * (erf(c * (1 - w)) + erf(c * w))),
    ),
    Family(
        "Genz: continuous",
        20.4,
        lambda x, c, w: np.exp(-abs(x - w) @ c),
        lambda c, w: np.prod(-(np.expm1(-c * w) + np.expm1(-c * (1 - w))) / c),
    ),
    Family(
        "Genz: discontinuous",
        4.3,
        lambda x, c, w: np.exp(x @ c) * ((x[:, 0] < w[0]) & (x[:, 1] < w[1])),
        lambda c, w: np.prod(np.expm1(c * [*w[:2], *np.ones(len(c) - 2)]) / c),
    ),
]


class Jump(NamedTuple):
    """A jump on the unit interval, at another place w for each seed, since its binary digits matter."""

    name: str
    f: Callable[[Floats, float], ArrayLike]
    exact: Callable[[float], float]

    def member(self, seed: int) -> Integral:
        w = np.random.default_rng(seed).uniform(0.1, 0.9)
        return Integral(self.name, lambda x: self.f(x, w), 0, 1, self.exact(w))


STEP = Jump("step: x < w", lambda x, w: x < w, lambda w: w)
CUT = Jump("jump: exp(x) up to w", lambda x, w: np.exp(x) * (x < w), math.expm1)

EXP = Integral("smooth: exp(x)", np.exp, 0, 1, math.e - 1)
BELL = Integral("smooth: exp(-x^2) on the line", lambda x: np.exp(-x * x), -math.inf, math.inf, math.pi**0.5)
CUBE = Integral("smooth: exp(x1 + ... + x5)", lambda x: np.exp(x.sum(axis=1)), 0, [1] * 5, (math.e - 1) ** 5)
LOGNORMAL = Integral("tail: the mean of a lognormal", lambda x: np.exp(ndtri(x)), 0, 1, math.exp(0.5))

MAX_N = 2**21  # of a run with a target
Case = Integral | Family | Jump
ROWS: list[tuple[Case, Options]] = [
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
SOBOL_ROWS: list[tuple[Case, Options]] = [
    *((family, {"n": n}) for family in GENZ for n in (2**10, 2**16)),
    (EXP, {"n": 2**10}),
    (BELL, {"n": 2**14}),
    (CUBE, {"target_error": 0.001}),
    (LOGNORMAL, {"n": 2**14}),
    (peak(800), {"n": 2**17}),
    (peak(50), {"n": 2**17}),
    (event(1e-4), {"n": 2**14}),
    (event(1e-4), {"n": 2**18}),
    (pole(0.25), {"n": 2**14}),
    (pole(0.5), {"n": 2**14}),
    (pole(0.75), {"n": 2**14}),
    (STEP, {"n": 2**14}),
    (CUT, {"n": 2**14}),
    (CUT, {"target_error": 2e-5}),
]


def count(case: Case, options: Options, seeds: int) -> Counts:
    if "target_error" in options:
        options = {"max_n": MAX_N} | options
    runs, covering = [], []
    for seed in range(seeds):
        _, f, a, b, exact = case.member(seed)
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            runs.append(integrate(f, a, b, rng=seed, **options))
        low, high = runs[-1].interval()
        if low <= exact <= high:
            covering.append(runs[-1])
    return Counts(sum(run.converged for run in runs), len(covering), sum(run.converged for run in covering))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=400, help="runs for each row (default: %(default)s)")
    parser.add_argument("--method", choices=["plain", "sobol"], default="plain")
    arguments = parser.parse_args()
    seeds, method = arguments.seeds, arguments.method
    print("| Integrand | Run | Converged | Coverage of those | Coverage of all | Converged, but missed |")
    print("|---|---|--:|--:|--:|--:|")
    for case, options in SOBOL_ROWS if method == "sobol" else ROWS:
        converged, covering, both = count(case, options | {"method": method}, seeds)
        run = ", ".join(f"`{name}={value}`" for name, value in options.items())
        of_those = f"{both / converged:.0%}" if converged else ""
        cells = (
            f"{converged / seeds:.0%}",
            of_those,
            f"{covering / seeds:.0%}",
            f"{(converged - both) / seeds:.0%}",
        )
        print(f"| {case.name} | {run} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
