"""Times calls in turn, and lays the results out."""

import math
import statistics
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

TURN = 0.002  # seconds; short, so that a slow spell of the machine falls on every call alike
LEAST_TURNS = 3


def _timed(call: Callable[[], object], repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        call()
    return (time.perf_counter() - start) / repeats


def race(calls: Mapping[str, Callable[[], object]], seconds: float) -> dict[str, float]:
    """The best time of each call, in seconds, over turns that last about `seconds` in all."""
    repeats = {}
    for name, call in calls.items():
        call()
        repeats[name] = max(1, int(TURN / _timed(call, 1)))
    best = dict.fromkeys(calls, math.inf)
    end, turns = time.perf_counter() + seconds, 0
    while turns < LEAST_TURNS or time.perf_counter() < end:
        turns += 1
        for name, call in calls.items():
            best[name] = min(best[name], _timed(call, repeats[name]))
    return best


def figure(value: float) -> str:
    """Three significant digits, or fewer below 1."""
    return f"{value:.{0 if value >= 99.95 else 1 if value >= 9.995 else 2}f}"


def summary(ratios: Mapping[str, float]) -> str:
    worst = min(ratios, key=ratios.__getitem__)
    mean = statistics.geometric_mean(ratios.values())
    return f"geometric mean {figure(mean)}, least {figure(ratios[worst])} ({worst})"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table that also lines up as plain text. Floats become figures."""
    cells = [list(header), *([figure(x) if isinstance(x, float) else str(x) for x in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "\n".join(
        "| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + " |"
        for row in cells
    )


class Pair(NamedTuple):
    """One job, done with randgen and with NumPy."""

    randgen: Callable[[], object]
    numpy: Callable[[], object]


def race_pairs(pairs: Mapping[str, Pair], seconds: float) -> dict[str, tuple[float, float]]:
    """Our best time and NumPy's for each job."""
    times = {name: race(pair._asdict(), seconds) for name, pair in pairs.items()}
    return {name: (best["randgen"], best["numpy"]) for name, best in times.items()}


def describe_pairs(heading: str, times: Mapping[str, tuple[float, float]]) -> str:
    ratios = {name: numpy / ours for name, (ours, numpy) in times.items()}
    rows = [[name, 1e6 * ours, 1e6 * numpy, ratios[name]] for name, (ours, numpy) in times.items()]
    header = [heading, "randgen us", "NumPy us", "x NumPy"]
    return f"{table(header, rows)}\n\nTimes NumPy: {summary(ratios)}."
