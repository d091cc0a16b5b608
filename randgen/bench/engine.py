"""The engine from other sides: one big fill, methods, call sizes, threads, limits, memory and import."""

import subprocess
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import randgen
from randgen.bench.footprint import PEAK
from randgen.bench.rows import ROWS, SIZE
from randgen.bench.timing import figure, race, summary, table

METHODS = [
    ("standard_normal", (), ("ziggurat", "box_muller", "polar", "inversion")),
    ("standard_exponential", (), ("zig", "inv")),
    ("standard_gamma", (2.5,), ("marsaglia_tsang", "ratio")),
    ("standard_gamma", (0.5,), ("marsaglia_tsang", "ratio")),
]


def _pair(job: Callable[..., object], *arguments: Any, seconds: float) -> tuple[float, float]:
    """Our time on one thread, and NumPy's."""
    generators = {"randgen": randgen.default_rng(1, threads=1), "numpy": np.random.default_rng(1)}
    times = race({name: partial(job, rng, *arguments) for name, rng in generators.items()}, seconds)
    return times["randgen"], times["numpy"]


def normals(quick: bool) -> str:
    n = 10**6 if quick else 10**8
    generators = {
        "randgen": randgen.default_rng(1),
        "randgen, one thread": randgen.default_rng(1, threads=1),
        "NumPy": np.random.default_rng(1),
    }
    times = race({name: partial(rng.standard_normal, n) for name, rng in generators.items()}, 0)
    rows = [[name, time * 1e3, times["NumPy"] / time] for name, time in times.items()]
    return f"{n:,} normals into a new array.\n\n" + table(["library", "ms", "x NumPy"], rows)


def methods(quick: bool) -> str:
    ours, theirs = randgen.default_rng(1, threads=1), np.random.default_rng(1)
    rows = []
    for name, parameters, names in METHODS:
        calls = {m: partial(getattr(ours, name), *parameters, size=SIZE, method=m) for m in names}
        times = race(
            {**calls, "": partial(getattr(theirs, name), *parameters, size=SIZE)}, 0 if quick else 1.5
        )
        label = f"{name}({', '.join(map(str, parameters))})"
        rows += [[f"{label} {m}", times[m] / SIZE * 1e9, times[""] / times[m]] for m in names]
    return table(["method", "ns per value", "x NumPy's default"], rows)


def scalars(quick: bool) -> str:
    """Each timed call is a loop of a hundred, so that the timer's own call does not count."""
    items, hundred = list("abcdefghij"), range(100)
    jobs: dict[str, Callable[[Any], object]] = {
        "random()": lambda g: [g.random() for _ in hundred],
        "normal()": lambda g: [g.normal() for _ in hundred],
        "integers(10)": lambda g: [g.integers(10) for _ in hundred],
        "poisson(4.0)": lambda g: [g.poisson(4.0) for _ in hundred],
        "gamma(2.5)": lambda g: [g.gamma(2.5) for _ in hundred],
        "choice(a_list)": lambda g: [g.choice(items) for _ in hundred],
    }
    times = {name: _pair(job, seconds=0 if quick else 1) for name, job in jobs.items()}
    rows = [[name, ours * 1e7, theirs * 1e7, theirs / ours] for name, (ours, theirs) in times.items()]
    return table(["scalar call", "randgen ns", "NumPy ns", "x NumPy"], rows)


def sizes(quick: bool) -> str:
    lengths = (10, 100, 1000, 10**5 if quick else 10**7)
    ratios: dict[int, dict[str, float]] = {n: {} for n in lengths}
    for row in ROWS:
        for n in lengths:
            ours, theirs = _pair(row.job, n, seconds=0 if quick else 0.2)
            ratios[n][row.name] = theirs / ours
    rows = [[row.name, *(ratios[n][row.name] for n in lengths)] for row in ROWS]
    summaries = "\n".join(f"Size {n:,}: {summary(ratios[n])}." for n in lengths)
    return table(["x NumPy at size", *(f"{n:,}" for n in lengths)], rows) + "\n\n" + summaries


def threads(quick: bool) -> str:
    """Normals come near to what memory can take in; the gammas show the threads without that limit."""
    out = np.empty(10**6 if quick else 10**7)
    jobs: dict[str, Callable[[randgen.Generator], object]] = {
        "normals, new array": lambda g: g.standard_normal(out.size),
        "normals, out=": lambda g: g.standard_normal(out=out),
        "standard_gamma(0.5), out=": lambda g: g.standard_gamma(0.5, out=out),
    }
    rows = []
    for label, job in jobs.items():
        calls = {str(k): partial(job, randgen.default_rng(1, threads=k)) for k in (1, 2)}
        times = race(calls, 0 if quick else 6)
        rows.append([label, times["1"] * 1e3, times["2"] * 1e3, times["1"] / times["2"]])
    return table([f"{out.size:,} values", "1 thread, ms", "2 threads, ms", "speed-up"], rows)


def limits(quick: bool) -> str:
    """How far each row is from filling an array with a constant, and from raw ARS words."""
    rng, ars = randgen.default_rng(1, threads=1), randgen.ARS(1)
    floors = {"constant": partial(np.full, SIZE, 1.5), "words": partial(ars.words, SIZE)}
    rows = []
    for row in ROWS:
        times = race({**floors, "ours": partial(row.job, rng, SIZE)}, 0 if quick else 0.3)
        rows.append([row.name, times["ours"] / times["constant"], times["ours"] / times["words"]])
    constant, words = (figure(times[name] / SIZE * 1e9) for name in floors)
    lead = f"A constant takes {constant} ns per value, and a raw word {words} ns.\n\n"
    return lead + table(["row", "time / constant", "time / words"], rows)


def growth(quick: bool) -> str:
    rng = randgen.default_rng(1, threads=1)
    lengths = [10**k for k in ((4, 5) if quick else (6, 7, 8))]
    rows = []
    for name, parameters in (
        ("normal", ()),
        ("gamma", (2.5,)),
        ("poisson", (100,)),
        ("binomial", (1000, 0.3)),
    ):
        times = race({str(n): partial(getattr(rng, name), *parameters, size=n) for n in lengths}, 0)
        rows.append([name, *(times[str(n)] / n * 1e9 for n in lengths)])
    return table(["ns per value at size", *(f"{n:,}" for n in lengths)], rows)


def _printed(code: str) -> float:
    """The number that a fresh interpreter prints."""
    return float(subprocess.check_output([sys.executable, "-c", code]))


_GROWTH = """
import numpy as np, randgen
rows, columns = np.linspace(0.5, 90, {n} // 1000, dtype="float32")[:, None], np.arange(1, 1001)
out = np.ones((len(rows), 1000), "{dtype}")  # last, so that the peak so far is the present size
rng = randgen.default_rng(1, threads=2)
before = peak()
rng.{call}
print(peak() - before)
"""


def memory(quick: bool) -> str:
    """Growth of the peak resident size, which counts stacks and newly touched code."""
    n = 10**6 if quick else 10**8
    calls = {
        "normal(out=out)": "float64",
        "gamma(rows, columns, out=out)": "float64",
        "beta(rows, columns, out=out)": "float64",
        "poisson(rows, out=out)": "int64",
        "negative_binomial(rows, 0.3, out=out)": "int64",
    }
    code = PEAK + _GROWTH
    rows = [[call, _printed(code.format(n=n, call=call, dtype=t)) / 2e6] for call, t in calls.items()]
    return table([f"{n:,} values, two threads", "MB a thread beyond the output"], rows)


def startup(quick: bool) -> str:
    """NumPy loads `numpy.random` on first use, so its own users pay that part too."""
    code = "import time, {}; t = time.perf_counter(); import randgen; print(time.perf_counter() - t)"
    rows = [
        [name, 1e3 * min(_printed(code.format(name)) for _ in range(1 if quick else 15))]
        for name in ("numpy", "numpy.random")
    ]
    return table(["`import randgen` after", "ms"], rows)
