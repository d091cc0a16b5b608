"""Times `LCG.states` beside a one-step C loop and a pure Python loop."""

from functools import partial

from randgen.bench._one_step import one_step_states
from randgen.bench.timing import race, table
from randgen.bit_generators.lcg import LCG
from randgen.lcg._parameters import PRESETS, pretty

SIZE = 65_536
PYTHON_SIZE = 2_048
SECONDS = 1.0  # for each modulus


def python_states(m: int, a: int, c: int, x: int, n: int) -> list[int]:
    """The n states after x."""
    states = []
    for _ in range(n):
        x = (a * x + c) % m
        states.append(x)
    return states


def row(m: int, a: int, c: int, seconds: float) -> list[object]:
    """Nanoseconds per state for each of the three, allocation included, and the speed-ups."""
    best = race(
        {
            "lanes": partial(LCG(m, a, c, 1).states, SIZE),
            "c": partial(one_step_states, m, a, c, 1, SIZE),
            "python": partial(python_states, m, a, c, 1, PYTHON_SIZE),
        },
        seconds,
    )
    lanes, plain, python = best["lanes"] / SIZE, best["c"] / SIZE, best["python"] / PYTHON_SIZE
    return [pretty(m), lanes * 1e9, plain * 1e9, python * 1e9, plain / lanes, python / lanes]


def report(quick: bool) -> str:
    """A Markdown table with a row for each of the moduli 2^32, 2^64 and 2^31 - 1."""
    header = ["modulus", "LCG.states, ns", "C loop, ns", "Python loop, ns", "times C", "times Python"]
    return table(
        header, [row(*PRESETS[name], 0 if quick else SECONDS) for name in ("glibc", "mmix", "minstd")]
    )
