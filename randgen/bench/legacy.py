"""Programs written for `numpy.random`, run on it and on `randgen.random` in turn."""

import copy
import math
import pickle
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import repeat, starmap
from typing import Any

import numpy as np

from randgen import random
from randgen.bench.timing import race, summary, table

Call = Callable[[], object]

LIBRARIES = {"randgen": random, "numpy": np.random}
SIZES = (None, 10, 1000)
STEPS = 1000
REPEATS = 20  # calls in one timing, so that the timer's own call does not count

# The arguments that come before `size`.
FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "beta": (2.0, 5.0),
    "binomial": (20, 0.3),
    "chisquare": (5.0,),
    "choice": (100,),
    "dirichlet": ([1.5, 2.0, 3.0],),
    "exponential": (2.0,),
    "f": (5.0, 10.0),
    "gamma": (2.5, 2.0),
    "geometric": (0.1,),
    "gumbel": (0.0, 1.0),
    "hypergeometric": (500, 700, 100),
    "laplace": (0.0, 1.0),
    "logistic": (0.0, 1.0),
    "lognormal": (0.0, 1.0),
    "logseries": (0.7,),
    "multinomial": (20, [0.2, 0.3, 0.5]),
    "multivariate_normal": ([0.0, 1.0], [[2.0, 0.5], [0.5, 1.0]]),
    "negative_binomial": (5, 0.3),
    "noncentral_chisquare": (3.0, 2.0),
    "noncentral_f": (3.0, 10.0, 2.0),
    "normal": (1.0, 2.0),
    "pareto": (3.0,),
    "poisson": (4.0,),
    "power": (3.0,),
    "randint": (0, 100),
    "random": (),
    "random_integers": (1, 6),
    "random_sample": (),
    "rayleigh": (2.0,),
    "standard_cauchy": (),
    "standard_exponential": (),
    "standard_gamma": (2.5,),
    "standard_normal": (),
    "standard_t": (5.0,),
    "triangular": (0.0, 1.0, 3.0),
    "uniform": (-1.0, 1.0),
    "vonmises": (0.0, 4.0),
    "wald": (1.0, 2.0),
    "weibull": (1.5,),
    "zipf": (2.0,),
}


def seeded_items(library: Any) -> None:
    for item in range(STEPS):
        library.seed(item)
        library.rand(4)


def metropolis(library: Any) -> None:
    """A random walk on a normal law in two dimensions, one coordinate at a time."""
    point = [0.0, 0.0]
    for _ in range(STEPS):
        axis = library.randint(2)
        proposal = point[axis] + library.randn()
        if library.rand() < math.exp((point[axis] ** 2 - proposal**2) / 2):
            point[axis] = proposal


def _round_trip(value: object) -> object:
    return pickle.loads(pickle.dumps(value))


def program_calls(library: Any) -> dict[str, Call]:
    """Whole loops, and the making, copying and saving of generators."""
    rng, state = library.default_rng(1), library.RandomState(1)
    return {
        f"{STEPS} times seed(i), rand(4)": partial(seeded_items, library),
        f"{STEPS} Metropolis steps": partial(metropolis, library),
        "default_rng(i)": partial(library.default_rng, 12345),
        "default_rng()": library.default_rng,
        "RandomState(i)": partial(library.RandomState, 12345),
        "spawn(1)": partial(library.default_rng(1).spawn, 1),
        "deepcopy of a Generator": partial(copy.deepcopy, rng),
        "deepcopy of a RandomState": partial(copy.deepcopy, state),
        "pickle and load a Generator": partial(_round_trip, rng),
        "pickle and load a RandomState": partial(_round_trip, state),
        "get_state()": state.get_state,
        "set_state(state)": partial(state.set_state, state.get_state()),
    }


def cases(size: int | None) -> dict[str, tuple[str, tuple[Any, ...]]]:
    """Each row's function and arguments. Where a call cannot be scalar, it is of two items."""
    sized = () if size is None else (size,)
    items, length = list(range(10)), size or 2
    rows = {name: (name, (*arguments, *sized)) for name, arguments in FUNCTIONS.items()}
    return rows | {
        "rand": ("rand", sized),
        "randn": ("randn", sized),
        "bytes": ("bytes", (length,)),
        "randint, uint8": ("randint", (0, 100, size, np.uint8)),
        "uniform, high < low": ("uniform", (1.0, -1.0, size)),
        "choice of a list": ("choice", (items, size)),
        "choice with p": ("choice", (10, size, True, np.full(10, 0.1))),
        "choice, no replacement": ("choice", (2 * length, size, False)),
        "permutation": ("permutation", (length,)),
        "permutation of an array": ("permutation", (np.arange(length),)),
        "shuffle of an array": ("shuffle", (np.arange(length),)),
        "shuffle of a list": ("shuffle", (list(range(length)),)),
    }


def _repeated(function: Callable[..., object], arguments: tuple[Any, ...]) -> object:
    return list(starmap(function, repeat(arguments, REPEATS)))


def _ratio(size: int | None, row: str, seconds: float) -> float:
    name, arguments = cases(size)[row]
    calls = {key: partial(_repeated, getattr(library, name), arguments) for key, library in LIBRARIES.items()}
    times = race(calls, seconds)
    return times["numpy"] / times["randgen"]


def programs(quick: bool) -> str:
    calls = {key: program_calls(library) for key, library in LIBRARIES.items()}
    rows = []
    for row in calls["randgen"]:
        times = race({key: calls[key][row] for key in calls}, 0 if quick else 0.5)
        rows.append([row, times["randgen"] * 1e6, times["numpy"] * 1e6, times["numpy"] / times["randgen"]])
    return table(["program", "randgen us", "NumPy us", "x NumPy"], rows)


def functions(quick: bool) -> str:
    rows = sorted(cases(None))
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        ratios = {
            "scalar" if size is None else f"size {size}": {
                row: _ratio(size, row, 0 if quick else 0.15) for row in rows
            }
            for size in SIZES
        }
    summaries = "\n".join(f"{column.capitalize()}: {summary(found)}." for column, found in ratios.items())
    cells = [[row, *(found[row] for found in ratios.values())] for row in rows]
    return table(["x NumPy", *ratios], cells) + "\n\n" + summaries


@contextmanager
def states_kept() -> Iterator[None]:
    """Puts both modules' global generators back afterwards."""
    saved = [(library, library.get_state(legacy=False)) for library in LIBRARIES.values()]
    try:
        yield
    finally:
        for library, state in saved:
            library.set_state(state)


def report(quick: bool) -> str:
    with states_kept():
        return programs(quick) + "\n\n" + functions(quick)
