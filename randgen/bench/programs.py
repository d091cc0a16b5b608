"""Whole programs as users of NumPy write them, run with its generators and with ours in turn."""

import importlib.util
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import randgen
from randgen.bench import compiled, legacy
from randgen.bench.timing import Pair, describe_pairs, race_pairs

SECONDS = 1.5  # for each program

INCOMES = randgen.default_rng(3).lognormal(10, 0.7, 1000)
TOWNS = randgen.default_rng(4).lognormal(8, 1, 5000).astype(np.int64) + 100
DEFECTS = randgen.default_rng(5).poisson(np.linspace(1, 20, 10))
HOURS = np.linspace(2.0, 60.0, 10)

# Rubin's (1981) eight schools: the effects of coaching, and their standard errors.
EFFECTS = np.array([28.0, 8, -3, 7, -1, 1, 18, 12])
ERRORS = np.array([15.0, 10, 16, 11, 9, 11, 10, 18])


def bootstrap(rng: Any) -> object:
    """An interval for a mean, from one array of resamples."""
    means = rng.choice(INCOMES, (2000, len(INCOMES))).mean(axis=1)
    return np.quantile(means, [0.025, 0.975])


def bootstrap_loop(rng: Any) -> object:
    means = [rng.choice(INCOMES, len(INCOMES)).mean() for _ in range(500)]
    return np.quantile(means, [0.025, 0.975])


def asian_option(rng: Any) -> object:
    """A call on the mean price, from one array of paths."""
    paths, steps, rate, volatility = 10_000, 252, 0.03, 0.2
    returns = rng.normal((rate - volatility**2 / 2) / steps, volatility / steps**0.5, (paths, steps))
    prices = 100 * np.exp(returns.cumsum(axis=1))
    return np.exp(-rate) * np.maximum(prices.mean(axis=1) - 100, 0).mean()


def barrier_option(rng: Any) -> object:
    """A call that ends when the price passes 130. All paths take one step at a time."""
    paths, steps, rate, volatility = 10_000, 252, 0.03, 0.2
    logs, highest = np.zeros(paths), np.zeros(paths)
    for _ in range(steps):
        logs += (rate - volatility**2 / 2) / steps + volatility / steps**0.5 * rng.standard_normal(paths)
        highest = np.maximum(highest, logs)
    return np.exp(-rate) * (np.maximum(100 * np.exp(logs) - 100, 0) * (highest < np.log(1.3))).mean()


def epidemic(rng: Any) -> object:
    """A chain-binomial model over 120 days, with a few cases carried from town to town."""
    infected = rng.poisson(0.05, len(TOWNS))
    susceptible = TOWNS - infected
    for _ in range(120):
        pressure = 0.3 * (0.99 * infected / TOWNS + 0.01 * infected.sum() / TOWNS.sum())
        cases = rng.binomial(susceptible, 1 - np.exp(-pressure))
        susceptible -= cases
        infected += cases - rng.binomial(infected, 0.1)
    return 1 - susceptible.sum() / TOWNS.sum()


def gibbs_normal(rng: Any) -> object:
    """The hierarchical normal model, with flat priors on the common mean and spread."""
    mean, variance, means = 0.0, 100.0, []
    for _ in range(500):
        precision = 1 / ERRORS**2 + 1 / variance
        effects = rng.normal((EFFECTS / ERRORS**2 + mean / variance) / precision, precision**-0.5)
        mean = rng.normal(effects.mean(), (variance / len(effects)) ** 0.5)
        variance = ((effects - mean) ** 2).sum() / rng.chisquare(len(effects) - 1)
        means.append(mean)
    return np.mean(means)


def gibbs_gamma(rng: Any) -> object:
    """The failure rates of ten machines, which share a gamma prior."""
    prior_rate, draws = 1.0, []
    for _ in range(500):
        rates = rng.gamma(DEFECTS + 1.8, 1 / (HOURS + prior_rate))
        prior_rate = rng.gamma(1.8 * len(rates) + 0.01, 1 / (1 + rates.sum()))
        draws.append(rates)
    return np.mean(draws)


WITH_GENERATOR: dict[str, Callable[[Any], object]] = {
    "bootstrap: one array": bootstrap,
    "bootstrap: a loop": bootstrap_loop,
    "Asian option: one array of paths": asian_option,
    "barrier option: step by step": barrier_option,
    "epidemic in 5000 towns": epidemic,
    "Gibbs: eight schools": gibbs_normal,
    "Gibbs: ten failure rates": gibbs_gamma,
}
WITH_MODULE = {"legacy: seed(i), rand(4)": legacy.seeded_items, "legacy: Metropolis": legacy.metropolis}


def pairs() -> dict[str, Pair]:
    """Each program with randgen, on one thread, and with NumPy. Compiled loops need numba."""
    generators = randgen.default_rng(1, threads=1), np.random.default_rng(1)
    found = {name: Pair(*(partial(run, g) for g in generators)) for name, run in WITH_GENERATOR.items()}
    for name, run in WITH_MODULE.items():
        found[name] = Pair(*(partial(run, module) for module in legacy.LIBRARIES.values()))
    if importlib.util.find_spec("numba"):
        found |= {f"numba: {name}": pair for name, pair in compiled.pairs(compiled.PROGRAMS).items()}
    return found


def measure_all(quick: bool) -> dict[str, tuple[float, float]]:
    with legacy.states_kept():
        return race_pairs(pairs(), 0 if quick else SECONDS)


def report(quick: bool) -> str:
    return describe_pairs("program", measure_all(quick))
