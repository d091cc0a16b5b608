"""Every row beside NumPy and the peers."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from types import ModuleType

import numpy as np

import randgen
from randgen.bench.rows import ROWS, SIZE, Row
from randgen.bench.timing import race, summary, table

PEERS = ("randompack", "mkl_random")


def _installed(name: str) -> ModuleType | None:
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def calls(row: Row, n: int) -> dict[str, Callable[[], object]]:
    """The row's call for each library that is installed and has it. A name's first word is the library."""
    found: dict[str, Callable[[], object]] = {
        "randgen": partial(row.job, randgen.default_rng(1, threads=1), n),
        "numpy": partial(row.job, np.random.default_rng(1), n),
    }
    if row.randompack and (randompack := _installed("randompack")):
        found["randompack"] = partial(row.randompack, randompack.Rng(), n)
    if mkl := _installed("mkl_random"):
        state = getattr(mkl, "MKLRandomState", mkl.RandomState)
        for engine in ("SFMT19937", "ARS5"):
            for i, job in enumerate(row.mkl):
                found[f"mkl_random {engine} {i}"] = partial(job, state(1, brng=engine), n)
    return found


@dataclass(frozen=True)
class Result:
    """Nanoseconds per value, each library at its best."""

    ours: float
    numpy: float
    peers: dict[str, float]

    @property
    def over_numpy(self) -> float:
        return self.numpy / self.ours

    @property
    def over_best(self) -> float:
        """NumPy counts as a peer."""
        return min([self.numpy, *self.peers.values()]) / self.ours


def measure(row: Row, seconds: float) -> Result:
    best: dict[str, float] = {}
    for name, time in race(calls(row, SIZE), seconds).items():
        library = name.split()[0]
        best[library] = min(best.get(library, np.inf), time / SIZE * 1e9)
    return Result(best.pop("randgen"), best.pop("numpy"), best)


def measure_all(quick: bool) -> dict[str, Result]:
    return {row.name: measure(row, 0 if quick else 1.5) for row in ROWS}


def describe(results: dict[str, Result]) -> str:
    missing = [name for name in PEERS if _installed(name) is None]
    lines = [
        [
            name,
            r.ours,
            r.numpy,
            *("missing" if p in missing else r.peers.get(p, "-") for p in PEERS),
            r.over_numpy,
            r.over_best,
        ]
        for name, r in results.items()
    ]
    return "\n".join(
        [
            f"Nanoseconds per value: one thread, {SIZE:,} values a call.\n",
            table(["row", "randgen", "NumPy", *PEERS, "x NumPy", "x best peer"], lines),
            "\nTimes NumPy: " + summary({name: r.over_numpy for name, r in results.items()}) + ".",
            "Times the best peer: " + summary({name: r.over_best for name, r in results.items()}) + ".",
            *(f"{name} is missing, so it is not counted." for name in missing),
        ]
    )


def report(quick: bool) -> str:
    return describe(measure_all(quick))
