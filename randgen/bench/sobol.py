"""Sobol points and integrals beside SciPy's, on one thread."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, Literal

import numpy as np
from scipy.integrate import qmc_quad
from scipy.stats import qmc

import randgen
from randgen.bench.timing import race, table
from randgen.montecarlo import integrate

SIDES = 5
QUAD_ESTIMATES = 8  # SciPy's default


def _f(x: Any, axis: int = 1) -> Any:
    return np.exp(x.sum(axis=axis))


def _ours(n: int, method: Literal["plain", "sobol"], seed: int = 1) -> float:
    return integrate(_f, 0, [1] * SIDES, n, method=method, rng=seed).stderr


def _quad(engine: Any, n: int, seed: int = 1) -> float:
    options = {
        "n_estimates": QUAD_ESTIMATES,
        "n_points": n // QUAD_ESTIMATES,
        "qrng": engine(SIDES, seed=seed),
    }
    return float(qmc_quad(partial(_f, axis=0), [0] * SIDES, [1] * SIDES, **options).standard_error)


def _typical(stderr: Callable[[int], float], seeds: int) -> float:
    """The root mean square, since the standard error of a single run is itself uncertain."""
    return float(np.sqrt(np.mean([stderr(seed) ** 2 for seed in range(seeds)])))


def _points(d: int, n: int, seconds: float) -> list[object]:
    """SciPy's first call copies its result once more, so it is timed apart from the later ones."""
    ours = randgen.Sobol(d, rng=randgen.default_rng(1, threads=1))
    peer, fresh = qmc.Sobol(d, seed=1), qmc.Sobol(d, seed=1)
    calls: dict[str, Callable[[], object]] = {
        "ours": partial(ours.random, n),
        "first": lambda: fresh.reset().random(n),
        "later": lambda: (peer if peer.num_generated + n <= 2**30 else peer.reset()).random(n),
        "floor": partial(np.full, (n, d), 0.5),
    }
    own, first, later, floor = (time * 1e9 / n for time in race(calls, seconds).values())
    return [d, n, own, first / own, later / own, floor]


def _integrals(n: int, seeds: int, seconds: float) -> str:
    @cache
    def error(size: int) -> float:
        return _typical(partial(_ours, size, "sobol"), seeds)

    rows: list[list[object]] = []
    for engine, repeats in (qmc.Sobol, seeds), (qmc.Halton, min(seeds, 3)):
        goal, size = _typical(partial(_quad, engine, n), repeats), 1024
        while error(size) > goal:
            size *= 2
        times = race({"peer": partial(_quad, engine, n), "ours": partial(_ours, size, "sobol")}, seconds)
        peer, ours = (time * 1e3 for time in times.values())
        rows.append([engine.__name__, f"{goal:.1e}", peer, size, f"{error(size):.1e}", ours, peer / ours])
    plain = _ours(n, "plain")
    return "\n\n".join(
        [
            table(
                ["points", "plain", "sobol", "x smaller"],
                [[n, f"{plain:.1e}", f"{error(n):.1e}", plain / error(n)]],
            ),
            f"The time to reach the error of qmc_quad at {n} points, with the least power of two that does",
            table(
                ["its engine", "its error", "its ms", "our points", "our error", "our ms", "x sooner"], rows
            ),
        ]
    )


def report(quick: bool) -> str:
    """Three Markdown tables: the speed of the points, and the error and the time of an integral."""
    seconds, n, seeds = (0.02, 2**16, 2) if quick else (1.0, 2**22, 20)
    points = [_points(d, count, seconds) for d, count in ((16, 4096), (16, 65536), (2, 32768), (1024, 64))]
    return "\n\n".join(
        [
            "Nanoseconds a scrambled point, beside scipy.stats.qmc.Sobol, one thread",
            table(
                ["dimensions", "points", "ns", "x its first call", "x a later call", "ns of np.full"], points
            ),
            f"The standard error for exp(x1 + ... + x{SIDES}) on the unit cube. With scrambled points it is "
            "the root mean square over several seeds",
            _integrals(n, seeds, seconds),
        ]
    )
