"""Draws by label and by ID, beside the nearest thing that NumPy has."""

import numpy as np

import randgen
from randgen.bench.rows import SIZE
from randgen.bench.timing import race, table

LARGEST_ID = 10**9
BRANCHES = 100  # in one timed call, so that the timer's own loop counts for little


def report(quick: bool) -> str:
    ours, numpy = randgen.default_rng(1, threads=1), np.random.default_rng(1)
    ids = ours.integers(LARGEST_ID, size=SIZE)
    rows = {
        f"at(ids).standard_normal(), {SIZE:,} scattered IDs": (
            "standard_normal(n)",
            lambda: ours.at(ids).standard_normal(),
            lambda: numpy.standard_normal(SIZE),
            SIZE,
        ),
        "branch(i).random()": (
            "spawn(1)[0].random()",
            lambda: [ours.branch(i).random() for i in range(BRANCHES)],
            lambda: [numpy.spawn(1)[0].random() for _ in range(BRANCHES)],
            BRANCHES,
        ),
    }
    lines = []
    for name, (peer, our_call, their_call, values) in rows.items():
        times = race({"ours": our_call, "numpy": their_call}, 0.02 if quick else 2)
        mine, theirs = (1e9 * times[library] / values for library in ("ours", "numpy"))
        lines.append([name, mine, peer, theirs, theirs / mine])
    return table(["randgen", "ns a value", "NumPy", "ns a value", "speed-up"], lines)
