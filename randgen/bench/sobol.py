"""Sobol points and integrals beside SciPy's, on one thread."""

from collections.abc import Callable
from functools import partial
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


def _quad(n: int, seed: int = 1) -> float:
    """With Sobol points, which do better here than its default, Halton's."""
    options = {"n_estimates": QUAD_ESTIMATES, "n_points": n // QUAD_ESTIMATES}
    engine = qmc.Sobol(SIDES, seed=seed)
    found = qmc_quad(partial(_f, axis=0), [0] * SIDES, [1] * SIDES, qrng=engine, **options)
    return float(found.standard_error)


def _typical(stderr: Callable[[int], float], seeds: int) -> float:
    """The root mean square, since the standard error of a single run is itself uncertain."""
    return float(np.sqrt(np.mean([stderr(seed) ** 2 for seed in range(seeds)])))


def _points(d: int, n: int, seconds: float) -> list[object]:
    ours, peer = randgen.Sobol(d, rng=randgen.default_rng(1, threads=1)), qmc.Sobol(d, seed=1)
    out = np.empty((n, d))
    calls: dict[str, Callable[[], object]] = {
        "ours": partial(ours.random, n),
        "peer": lambda: (peer if peer.num_generated + n <= 2**30 else peer.reset()).random(n),
        "out": partial(ours.random, out=out),
    }
    new, scipy, filled = (time * 1e9 / n for time in race(calls, seconds).values())
    return [d, n, new, scipy, scipy / new, filled, scipy / filled]


def _integrals(n: int, seeds: int, seconds: float) -> str:
    plain, quad = _ours(n, "plain"), _typical(partial(_quad, n), seeds)
    errors = {n: _typical(partial(_ours, n, "sobol"), seeds)}
    while errors[enough := max(errors)] > quad:
        errors[2 * enough] = _typical(partial(_ours, 2 * enough, "sobol"), seeds)
    runs = {
        ("plain", n, plain): partial(_ours, n, "plain"),
        ("qmc_quad", n, quad): partial(_quad, n),
        **{("sobol", size, errors[size]): partial(_ours, size, "sobol") for size in (n, enough)},
    }
    times = list(race({str(row): call for row, call in runs.items()}, seconds).values())
    rows = [
        [name, f"2^{size.bit_length() - 1}", f"{error:.1e}", plain / error, time * 1e3, times[1] / time]
        for (name, size, error), time in zip(runs, times, strict=True)
    ]
    return table(
        ["method", "points", "standard error", "x smaller than plain", "ms", "x sooner than qmc_quad"], rows
    )


def report(quick: bool) -> str:
    """Two Markdown tables: the speed of the points, and the error and the time of an integral."""
    seconds, n, seeds = (0.02, 2**16, 2) if quick else (1.0, 2**22, 20)
    points = [_points(d, count, seconds) for d, count in ((16, 4096), (16, 65536), (2, 32768), (1024, 64))]
    return "\n\n".join(
        [
            "Nanoseconds a scrambled point, beside scipy.stats.qmc.Sobol, one thread",
            table(
                ["dimensions", "points a call", "ns", "SciPy ns", "x SciPy", "ns with out=", "x SciPy"],
                points,
            ),
            f"exp(x1 + ... + x{SIDES}) on the unit cube, one thread. An error from Sobol points is the root "
            f"mean square over {seeds} seeds.\n"
            "The last row is the first power of two that reaches the error of qmc_quad.",
            _integrals(n, seeds, seconds),
        ]
    )
