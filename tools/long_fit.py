"""The long fit run: every default method in each regime against its exact law, then tests of independence.

Usage, from the top of the repository: python tools/long_fit.py [DRAWS]   (10^9 by default)
"""

import itertools
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pyximport
from numpy.typing import NDArray
from scipy import special, stats

import randgen

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
pyximport.install(language_level=3)

from binning import Bins, add_pairs  # noqa: E402
from support import fitting  # noqa: E402
from support.table import CASES  # noqa: E402

CHUNK = 1 << 16
DEFAULT_METHODS = (None, "ziggurat", "zig", "marsaglia_tsang")
ALPHA = 1e-5  # for each of about 200 tests, so a right build fails one with probability 0.002
Result = tuple[str, float]


def fit(draw: Callable[..., NDArray[Any]], law: Any, draws: int, single: bool = False) -> float:
    edges = fitting.edges_for(law, draws, single)
    bins = Bins(edges)
    for _ in range(-(-draws // CHUNK)):
        bins.add(draw(CHUNK).astype(float, copy=False))
    return float(fitting.pvalue_of_counts(bins.counts, edges, law))


def fits(draws: int) -> Iterator[Result]:
    for seed, case in enumerate(CASES):
        if case.method in DEFAULT_METHODS or (case.name, case.method) == ("standard_cauchy", "inversion"):
            draw = partial(case.draw, randgen.default_rng(seed))
            yield str(case), fit(draw, case.law, draws)
            if case.method in ("ziggurat", "zig"):  # these have float32 kernels of their own
                yield f"{case} float32", fit(partial(draw, dtype="float32"), case.law, draws, single=True)


def independence(pairs: Callable[[], tuple[NDArray[Any], NDArray[Any]]], draws: int) -> Iterator[Result]:
    """For pairs of uniforms: their correlation, and a chi-square on a grid of 64 by 64."""
    grid, products, n = np.zeros(64 * 64, np.int64), 0.0, 0
    while n < draws:
        u, v = pairs()
        products += add_pairs(u.astype(float, copy=False), v.astype(float, copy=False), grid)
        n += len(u)
    yield "correlation", float(2 * stats.norm.sf(abs(products) * 12 / n**0.5))
    yield "grid", float(stats.chisquare(grid).pvalue)


def dependences(draws: int) -> Iterator[Result]:
    rng = randgen.default_rng(10**6)
    uniforms: dict[str, Callable[[int], NDArray[Any]]] = {
        "random": rng.random,
        "random float32": lambda n: rng.random(n, np.float32),
        "normal": lambda n: special.ndtr(rng.standard_normal(n)),
        "normal float32": lambda n: special.ndtr(rng.standard_normal(n, np.float32)),
        "box_muller": lambda n: special.ndtr(rng.standard_normal(n, method="box_muller")),
        "polar": lambda n: special.ndtr(rng.standard_normal(n, method="polar")),
        "gamma(1)": lambda n: np.exp(-rng.standard_gamma(1, n)),
        "integers": lambda n: (rng.integers(4096, size=n) + 0.5) / 4096,
    }

    def lagged(name: str, lag: int) -> tuple[NDArray[Any], NDArray[Any]]:
        blocks = uniforms[name](CHUNK).reshape(-1, 2, lag)
        return blocks[:, 0].ravel(), blocks[:, 1].ravel()

    def in_turn(first: str, second: str) -> tuple[NDArray[Any], NDArray[Any]]:
        """Neighbouring positions: by the stream promise, what alternate scalar calls would give."""
        start = rng.bit_generator.state
        before = uniforms[first](CHUNK)[0::2]
        rng.bit_generator.state = start
        return before, uniforms[second](CHUNK)[1::2]

    # Lag 1 pairs the two halves of an AES block; with lag 2, float32 covers the rest of its four quarters.
    for name, lag in itertools.product(("random", "random float32", "normal", "gamma(1)"), (1, 2, 4, 1024)):
        for test, pvalue in independence(partial(lagged, name, lag), draws):
            yield f"{name}, lag {lag}, {test}", pvalue
    for first, second in itertools.pairwise([*uniforms, "random"]):
        for test, pvalue in independence(partial(in_turn, first, second), draws):
            yield f"{first} then {second}, {test}", pvalue


def main() -> None:
    draws = int(float(sys.argv[1])) if len(sys.argv) > 1 else 10**9
    failed = False
    for title, results in (("fit", fits(draws)), ("independence", dependences(draws // 10))):
        pvalues = []
        for name, pvalue in results:
            print(f"{pvalue:9.3g}  {name}", flush=True)
            pvalues.append(pvalue)
        failed |= not min(pvalues) > ALPHA
        flat = stats.kstest(pvalues, "uniform").pvalue
        print(
            f"{len(pvalues)} {title} tests: least p {min(pvalues):.2g}; p of their being uniform {flat:.2g}"
        )
    sys.exit(failed)


if __name__ == "__main__":
    main()
