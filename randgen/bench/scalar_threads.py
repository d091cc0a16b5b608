"""Scalar calls in two threads beside one. Only a free-threaded Python can gain."""

import math
import sys
import threading
import time
from collections.abc import Sequence
from itertools import repeat

import randgen
from randgen.bench.timing import summary, table
from randgen.random import RandomState

CALLS = (
    "rng.random()",
    "rng.normal(1.0, 2.0)",
    "rng.exponential()",
    "rng.gamma(2.5)",
    "rng.integers(1000)",
    "rng.poisson(4.0)",
    "rng.binomial(20, 0.3)",
    "state.randn()",
    "state.randint(1000)",
)
CONTROL = "pow(2.5, 1.5)"  # draws nothing, and so shows what the machine allows


def _seconds(call: str, generators: Sequence[randgen.Generator], repeats: int) -> float:
    """From the first thread's start to the last one's end. Each has a generator, and repeats the call."""
    ready, stamps = threading.Barrier(len(generators)), []

    def work(rng: randgen.Generator) -> None:
        # A loop with no call but the one that is timed. Each thread compiles its own, because `eval`, unlike
        # an import, leaves constants a reference count, for which the threads would compete.
        loop = eval(f"lambda rng, state, steps: [None for _ in steps if {call} is None]")
        state = RandomState(rng.bit_generator)
        ready.wait()
        stamps.append(time.perf_counter())
        loop(rng, state, repeat(None, repeats))
        stamps.append(time.perf_counter())

    threads = [threading.Thread(target=work, args=(rng,)) for rng in generators]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    return max(stamps) - min(stamps)


def report(quick: bool) -> str:
    """The generators come from one `spawn`, as in a program, and so lie side by side in memory."""
    repeats, turns = (1000, 1) if quick else (30_000, 100)
    generators, calls = randgen.default_rng(1).spawn(2), (*CALLS, CONTROL)
    one, two = dict.fromkeys(calls, math.inf), dict.fromkeys(calls, math.inf)
    # A call's turns are spread over the whole run, since a core of a shared machine can be slow for seconds.
    for _ in range(turns):
        for call in calls:
            one[call] = min(one[call], _seconds(call, generators[:1], repeats) / repeats)
            two[call] = min(two[call], _seconds(call, generators, repeats) / (2 * repeats))
    rows = [[call, 1e9 * one[call], 1e9 * two[call], one[call] / two[call]] for call in calls]
    gains = {call: one[call] / two[call] for call in CALLS}
    gil = "on" if getattr(sys, "_is_gil_enabled", lambda: True)() else "off"
    header = ["call", "one thread ns", "two threads ns", "gain"]
    return f"{table(header, rows)}\n\nThe GIL is {gil}. Gain of the draws: {summary(gains)}."
