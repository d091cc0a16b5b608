"""Times `LCG.states` beside a one-step C loop and a pure Python loop."""

import timeit
from functools import partial

from randgen.bench._one_step import one_step_states
from randgen.bit_generators.lcg import LCG
from randgen.lcg._parameters import PRESETS, pretty

SIZE = 65_536
PYTHON_SIZE = 2_048
ROUNDS = 200


def python_states(m: int, a: int, c: int, x: int, n: int) -> list[int]:
    """The n states after x."""
    states = []
    for _ in range(n):
        x = (a * x + c) % m
        states.append(x)
    return states


def nanoseconds(m: int, a: int, c: int) -> list[float]:
    """The best time per state of each of the three, taken in turn, allocation included."""
    contenders = [
        (timeit.Timer(partial(LCG(m, a, c, 1).states, SIZE)), SIZE),
        (timeit.Timer(partial(one_step_states, m, a, c, 1, SIZE)), SIZE),
        (timeit.Timer(partial(python_states, m, a, c, 1, PYTHON_SIZE)), PYTHON_SIZE),
    ]
    rounds = [[timer.timeit(1) * 1e9 / size for timer, size in contenders] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def report() -> str:
    """A Markdown table of nanoseconds per state, and of the speed-ups."""
    lines = [
        "| modulus  | LCG.states, ns | C loop, ns | Python loop, ns | times C | times Python |",
        "|----------|---------------:|-----------:|----------------:|--------:|-------------:|",
    ]
    for name in ("glibc", "mmix", "minstd"):
        lanes, plain, python = nanoseconds(*PRESETS[name])
        lines.append(
            f"| {pretty(PRESETS[name].m):8} | {lanes:14.3f} | {plain:10.3f} | {python:15.1f} "
            f"| {plain / lanes:7.1f} | {python / lanes:12.0f} |"
        )
    return "\n".join(lines)
