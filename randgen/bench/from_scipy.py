"""`from_scipy` beside SciPy's `rvs` with NumPy's Generator, on SciPy's own lists of example parameters.

``python -m randgen.bench.from_scipy nakagami zipf`` times those laws alone.
"""

import statistics
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy import stats
from scipy.stats._distr_params import distcont, distdiscrete

import randgen
from randgen.bench.timing import figure, race, summary, table

SIZE = 65_536
PATIENCE = 0.05  # seconds for one call of rvs; a slower law is timed on fewer values
QUICK = ("nakagami", "crystalball", "nhypergeom")


def _seconds(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def _measure(law: Any, seconds: float) -> tuple[str, float, float, float]:
    """The algorithm, its set-up in milliseconds, and our nanoseconds a value and SciPy's."""
    start = time.perf_counter()
    sampler = randgen.from_scipy(law)
    set_up = time.perf_counter() - start
    rvs, size = partial(law.rvs, random_state=np.random.default_rng(1)), 16
    while size < SIZE and _seconds(partial(rvs, size)) < PATIENCE / 2:
        size *= 4
    ours = partial(sampler.sample, SIZE, rng=randgen.default_rng(1, threads=1))
    best = race({"ours": ours, "rvs": partial(rvs, size)}, seconds)
    return sampler.algorithm, set_up * 1e3, best["ours"] / SIZE * 1e9, best["rvs"] / size * 1e9


def report(quick: bool, names: Sequence[str] = ()) -> str:
    names = names or (QUICK if quick else ())
    randgen.from_scipy(stats.norm())  # the imports are no part of a set-up
    rows, ratios, set_ups = [], {}, []
    for name, shapes in [*distcont, *distdiscrete]:
        if isinstance(name, str) and (not names or name in names):
            label = f"{name}({', '.join(f'{x:.3g}' for x in np.ravel(shapes))})"
            algorithm, set_up, ours, theirs = _measure(getattr(stats, name)(*shapes), 0 if quick else 0.1)
            rows.append([label, algorithm, set_up, ours, theirs, theirs / ours])
            ratios[label] = theirs / ours
            set_ups.append(set_up)
    return (
        f"{table(['law', 'algorithm', 'set-up, ms', 'ns a value', 'rvs, ns', 'ratio'], rows)}\n\n"
        f"Over rvs: {summary(ratios)}. Median set-up: {figure(statistics.median(set_ups))} ms."
    )


if __name__ == "__main__":
    print(report(False, sys.argv[1:]))
