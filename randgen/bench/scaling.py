"""Lazy arrays and Monte Carlo against their peers, and what a task costs on a cluster."""

import importlib.util
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import randgen
from randgen._origin import Origin
from randgen.bench.footprint import PEAK
from randgen.bench.timing import race, table
from randgen.montecarlo import integrate
from randgen.montecarlo._box import Box
from randgen.montecarlo._runners import submit, task_length
from randgen.montecarlo._tally import pieces

INTEGRALS: list[tuple[str, Callable[[Any], Any], float]] = [
    ("x^2 on (0, 1)", np.square, 1),
    ("x^2 on (0, 2)", np.square, 2),
    ("sqrt(x) on (0, 1)", np.sqrt, 1),
]
ARRAY_CUTS = [(8, 1), (2, 2), (8, 8), (1, 80)]  # chunks down and across
LOOP_CHUNKS = (2**14, 2**16, 2**20)  # NumPy is given the best of them

PEAK_SCRIPT = f"""{PEAK}
from randgen.montecarlo import integrate
integrate(lambda x: x * x, 0, 1, int(sys.argv[1]), rng=1)
print(peak())
"""


def report(quick: bool) -> str:
    seconds = 0.3 if quick else 3
    rows = _integrals(2**21 if quick else 2**25, seconds)
    parts = [
        table(["integrate, ns a point, one thread", "randgen", "NumPy loop", "speed-up"], rows),
        _memory(10**7 if quick else 10**9),
    ]
    if all(importlib.util.find_spec(name) for name in ("dask", "distributed")):
        parts.append(_arrays(4000 if quick else 8000, seconds, ARRAY_CUTS[: 2 if quick else None]))
        parts.append(projection(rows[0][1] / 1e9, _task_cost(200 if quick else 2000, seconds)))
    else:
        parts.append('Dask is missing: pip install "dask[array]" distributed')
    return "\n\n".join(parts)


def projection(point: float, task: float, n: int = 10**13, workers: int = 1000) -> str:
    """The manual's calculation, from the seconds that a point and a task cost."""
    longest = task_length(Box(np.square, 0, 1, antithetic=False), n, workers)
    tasks = sum(1 for _ in pieces(0, n, longest))
    rounds = math.ceil(n / longest / workers)
    work, scheduling = rounds * longest * point, tasks * task
    rows = [
        ["t, a point of x^2 on (0, 1): measured, ns", 1e9 * point],
        ["c, a task on two local workers: measured, ms", 1e3 * task],
        ["one core, n t, in s", n * point],
        [f"work, {rounds} * 2^{longest.bit_length() - 1} t, in s", work],
        [f"scheduling, {tasks} c, in s", scheduling],
        ["speed-up, if those two add", n * point / (work + scheduling)],
        ["speed-up, if they overlap", n * point / max(work, scheduling)],
    ]
    return table([f"{n:.0e} points on {workers} workers", "value"], rows)


def _numpy_loop(f: Callable[[Any], Any], b: float, n: int, chunk: int) -> tuple[float, float]:
    """The integral from 0 to b and its error, from running sums."""
    rng, total, squares = np.random.default_rng(1), 0.0, 0.0
    for _ in range(n // chunk):
        y = f(rng.random(chunk) if b == 1 else rng.uniform(0, b, chunk))
        total, squares = total + y.sum(), squares + (y * y).sum()
    return b * total / n, b * math.sqrt((squares / n - (total / n) ** 2) / n)


def _integrals(n: int, seconds: float) -> list[tuple[str, float, float, float]]:
    rows = []
    for name, f, b in INTEGRALS:
        calls: dict[str, Callable[[], object]] = {"randgen": partial(integrate, f, 0, b, n, rng=1)}
        calls |= {str(chunk): partial(_numpy_loop, f, b, n, chunk) for chunk in LOOP_CHUNKS}
        times = race(calls, seconds)
        ours, theirs = times.pop("randgen"), min(times.values())
        rows.append((name, 1e9 * ours / n, 1e9 * theirs / n, theirs / ours))
    return rows


def _memory(n: int) -> str:
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK_SCRIPT, str(n)], text=True))
    return f"Peak memory of a process that integrates over {n:,} points: {peak / 1e6:.0f} MB"


def _arrays(side: int, seconds: float, cuts: list[tuple[int, int]]) -> str:
    import dask.array as da

    from randgen.dask import default_rng

    def summed(rng: Any, chunks: tuple[int, int]) -> None:
        rng.normal(size=(side, side), chunks=chunks).sum().compute(scheduler="synchronous")

    def corner() -> None:
        array = default_rng(1).normal(size=(10**6, 10**6))
        array[:10, :10].compute(scheduler="synchronous")

    rows = []
    for down, across in cuts:
        chunks = side // down, side // across
        makers = {"randgen": default_rng(1), "dask": da.random.default_rng(1)}
        times = race({name: partial(summed, rng, chunks) for name, rng in makers.items()}, seconds)
        ours, theirs = (1e9 * times[name] / side**2 for name in makers)
        rows.append(
            [f"{side} by {side} in chunks of {chunks[0]} by {chunks[1]}", ours, theirs, theirs / ours]
        )
    return (
        table(["normals, summed, ns a value, one thread", "randgen", "dask.array.random", "speed-up"], rows)
        + f"\n\nA corner of a 10^6 by 10^6 array, graph included: {race({'': corner}, 0)['']:.2f} s"
    )


def _task_cost(count: int, seconds: float) -> float:
    """Tasks with next to no work in them, so that what is timed is the client, scheduler and workers."""
    from distributed import Client, LocalCluster

    experiment, origin = Box(np.square, 0, 1, antithetic=False), Origin.claim(randgen.ARS(1), 2 * count)
    tasks = [(2 * i, 2) for i in range(count)]
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            local_directory=folder,
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        times = race({"": lambda: client.gather(submit(client, tasks, experiment, origin))}, seconds)
    return times[""] / count
