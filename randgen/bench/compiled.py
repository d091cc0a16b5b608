"""Times loops compiled by numba, with randgen's Generator and with NumPy's in turn."""

from functools import partial
from typing import Any

import numpy as np

import randgen
from randgen.bench.timing import race, table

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


LOOPS = {
    "a sum of standard_normal()": sum_of_normals,
    "births and deaths: exponential(1 / rate), then random()": births_and_deaths,
    "the same with immigration": with_immigration,
    "x = gamma(2 + poisson(x), 0.5)": chain,
}


def report(quick: bool) -> str:
    """A Markdown table with a row for each loop."""
    try:
        import numba
    except ImportError:
        return "numba is missing: pip install numba"
    rows = []
    for name, loop in LOOPS.items():
        compiled = numba.njit(loop)
        generators = {"randgen": randgen.default_rng(1), "numpy": np.random.default_rng(1)}
        calls = {key: partial(compiled, rng, STEPS) for key, rng in generators.items()}
        ours, theirs = (seconds / STEPS * 1e9 for seconds in race(calls, 0 if quick else SECONDS).values())
        rows.append([name, ours, theirs, theirs / ours])
    return table(["loop", "randgen, ns a step", "NumPy, ns a step", "ratio"], rows)
