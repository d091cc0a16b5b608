"""Times loops compiled by numba, with randgen's Generator and with NumPy's in turn."""

import importlib.util
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import randgen
from randgen.bench.timing import Pair, describe_pairs, race_pairs

Loop = Callable[[Any, int], float]

STEPS = 65_536
SECONDS = 1.0  # for each loop


def sum_of_normals(rng: Any, steps: int) -> float:
    total = 0.0
    for _ in range(steps):
        total += rng.standard_normal()
    return total


def births_and_deaths(rng: Any, steps: int) -> float:
    """Gillespie's method, where each individual gives birth at the rate 1 and dies at the rate 0.9."""
    time, n = 0.0, 100
    for _ in range(steps):
        time += rng.exponential(1 / (1.9 * n))
        n += 1 if rng.random() < 1 / 1.9 else -1
    return time


def with_immigration(rng: Any, steps: int) -> float:
    """The chance of a birth depends on n, so each step waits for the arithmetic of the last."""
    time, n = 0.0, 100
    for _ in range(steps):
        arrivals = 10 + 0.9 * n
        rate = arrivals + n
        time += rng.exponential(1 / rate)
        n += 1 if rng.random() * rate < arrivals else -1
    return time


def chain(rng: Any, steps: int) -> float:
    x = 1.0
    for _ in range(steps):
        x = rng.gamma(2 + rng.poisson(x), 0.5)
    return x


def autoregression(rng: Any, steps: int) -> float:
    x = 0.0
    for _ in range(steps):
        x = rng.normal(0.9 * x, 1.0)
    return x


def growth(rng: Any, steps: int) -> float:
    x = 1.0
    for _ in range(steps):
        x = rng.lognormal(0.1 / (1 + x), 0.5)
    return x


def drift(rng: Any, steps: int) -> float:
    x = 0.5
    for _ in range(steps):
        x = rng.beta(1 + 10 * x, 11 - 10 * x)
    return x


def wright_fisher(rng: Any, steps: int) -> float:
    k = 50
    for _ in range(steps):
        k = rng.binomial(100, (k + 1) / 102)
    return k / 100


def bounded(rng: Any, steps: int) -> float:
    total = 0.0
    for step in range(steps):
        total += rng.integers(0, step + 1)
    return total


PROGRAMS: dict[str, Loop] = {
    "a sum of normals": sum_of_normals,
    "births and deaths": births_and_deaths,
    "births and deaths with immigration": with_immigration,
    "gamma-Poisson chain": chain,
}

# One draw a step, whose parameters are new each time.
CHANGING: dict[str, Loop] = {
    "x = normal(0.9 x, 1)": autoregression,
    "x = lognormal(0.1 / (1 + x), 0.5)": growth,
    "x = beta(1 + 10 x, 11 - 10 x)": drift,
    "k = binomial(100, (k + 1) / 102)": wright_fisher,
    "integers(0, step + 1)": bounded,
}


def pairs(loops: dict[str, Loop]) -> dict[str, Pair]:
    """Each loop, compiled on its first call, with our Generator and with NumPy's."""
    import numba

    found = {}
    for name, loop in loops.items():
        run = partial(numba.njit(loop), steps=STEPS)
        found[name] = Pair(partial(run, randgen.default_rng(1)), partial(run, np.random.default_rng(1)))
    return found


def report(quick: bool) -> str:
    if not importlib.util.find_spec("numba"):
        return "numba is missing: pip install numba"
    times = race_pairs(pairs(PROGRAMS | CHANGING), 0 if quick else SECONDS)
    return describe_pairs(f"{STEPS:,} steps", times)
