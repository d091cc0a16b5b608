"""The univariate laws that NumPy lacks, beside the nearest thing that SciPy has."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats

import randgen
from randgen.bench.rows import SIZE, column
from randgen.bench.timing import race, table

FEW = 200  # values in a call where SciPy loops over the parameters in Python


def _inverse_gamma(shape: Any, scale: Any, n: int, rng: np.random.Generator) -> object:
    return stats.invgamma.rvs(shape, scale=scale, size=n, random_state=rng)


def _truncated_gamma(shape: Any, scale: Any, low: Any, high: Any, n: int, rng: np.random.Generator) -> object:
    """Inversion, as `scipy.stats.truncate` does it, but with less overhead."""
    ends = special.gammainc(shape, low / scale), special.gammainc(shape, high / scale)
    return scale * special.gammaincinv(shape, rng.uniform(*ends, n))


def _generalized_inverse_gaussian(p: Any, a: Any, b: Any, n: int, rng: np.random.Generator) -> object:
    return stats.geninvgauss.rvs(p, np.sqrt(a * b), scale=np.sqrt(b / a), size=n, random_state=rng)


def _stable(alpha: Any, beta: Any, n: int, rng: np.random.Generator) -> object:
    return stats.levy_stable.rvs(alpha, beta, size=n, random_state=rng)


# A method, SciPy's way, and sets of parameters. A pair stands for an array spread over that range.
LAWS: list[tuple[str, Callable[..., object], list[tuple[Any, ...]]]] = [
    ("inverse_gamma", _inverse_gamma, [(3, 2), (0.5, 2), ((0.5, 10), 2)]),
    ("truncated_gamma", _truncated_gamma, [(2.5, 1, 1, 4), (0.5, 1, 0, 0.1), ((0.5, 10), 1, 1, 4)]),
    (
        "generalized_inverse_gaussian",
        _generalized_inverse_gaussian,
        [(2.5, 1, 2), (0.5, 1, 1), (0.1, 0.1, 0.1), ((-2, 3), 1, (0.1, 10))],
    ),
    ("stable", _stable, [(1.5, 0.5), (1, 0.5), ((0.5, 2), 0.5)]),
]


def _columns(row: tuple[Any, ...], n: int) -> list[Any]:
    return [column(x[0], x[1], n) if isinstance(x, tuple) else x for x in row]


def report(quick: bool) -> str:
    """A Markdown table of nanoseconds a value. SciPy draws from NumPy's Generator."""
    ours, theirs = randgen.default_rng(1, threads=1), np.random.default_rng(1)
    lines = []
    for name, peer, rows in LAWS:
        for row in rows:
            loops = peer is _generalized_inverse_gaussian and isinstance(row[0], tuple)
            n = FEW if loops or quick else SIZE
            calls = {
                "randgen": partial(getattr(ours, name), *_columns(row, SIZE), size=SIZE),
                "SciPy": partial(peer, *_columns(row, n), n, theirs),
            }
            times = race(calls, 0.01 if quick else 0.5)
            fast, slow = times["randgen"] * 1e9 / SIZE, times["SciPy"] * 1e9 / n
            shown = (f"{x[0]} to {x[1]}" if isinstance(x, tuple) else str(x) for x in row)
            lines.append([f"{name}({', '.join(shown)})", fast, slow, slow / fast])
    return table(["law", "randgen", "SciPy", "ratio"], lines)
