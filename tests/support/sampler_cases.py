"""One sampler of each kind, with its exact law. The functions are module-level, so that they pickle."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy import stats

import randgen

LINE = (-np.inf, np.inf)
HALF_LINE = (0, np.inf)
BINOMIAL = stats.binom(4, 0.5)
ROW = np.array([1, 4, 6, 4, 1]) / 16


class Case(NamedTuple):
    build: Callable
    law: object


def identity(u):
    return u


def cauchy(x):
    return 1 / (1 + x * x)


def beta_2_4(x):
    return 20 * x * (1 - x) * (1 - x) * (1 - x)


def log_normal(x):
    return -0.5 * x * x


def normal(x):
    return np.exp(-0.5 * x * x)


def laplace(x):
    return -np.abs(x)


def poisson_given(rng, y):
    return rng.poisson(y)


def sampler_given(rng, y):
    return y + built("log-concave").sample(len(y), rng=rng)


def uniform():
    return randgen.Inversion(identity, pdf=np.ones_like)


CASES = {
    "alias": Case(partial(randgen.AliasTable, ROW), BINOMIAL),
    "alias values": Case(partial(randgen.AliasTable, ROW, np.arange(5) + 7), stats.binom(4, 0.5, 7)),
    **{
        search: Case(partial(randgen.DiscreteInversion, ROW, search=search), BINOMIAL)
        for search in ("guide", "binary", "mode", "sorted", "sequential")
    },
    "digits": Case(partial(randgen.DigitTable, ROW, digits=4), BINOMIAL),
    "inversion": Case(partial(randgen.Inversion, np.sqrt), stats.beta(2, 1)),
    "numerical": Case(partial(randgen.NumericalInversion, cauchy, domain=LINE), stats.cauchy()),
    "rejection": Case(lambda: randgen.Rejection(beta_2_4, uniform()), stats.beta(2, 4)),
    "rejection discrete": Case(
        lambda: randgen.Rejection(stats.binom(4, 0.3).pmf, built("alias")), stats.binom(4, 0.3)
    ),
    "rejection nested": Case(
        lambda: randgen.Rejection(normal, randgen.LogConcave(laplace, domain=LINE)), stats.norm()
    ),
    "log-concave": Case(partial(randgen.LogConcave, log_normal, domain=LINE), stats.norm()),
    "log-concave discrete": Case(
        partial(randgen.LogConcave, stats.poisson(1e5).logpmf, domain=HALF_LINE, discrete=True),
        stats.poisson(1e5),
    ),
    "ratio": Case(partial(randgen.RatioOfUniforms, cauchy, domain=LINE), stats.cauchy()),
    "mixture": Case(lambda: randgen.Mixture([built("ratio"), built("numerical")], [1, 2]), stats.cauchy()),
    "convolution": Case(lambda: randgen.Convolution([built("log-concave")] * 4), stats.norm(0, 2)),
    "compound": Case(partial(randgen.Compound, stats.expon(0, 3), poisson_given), stats.nbinom(1, 0.25)),
    "compound nested": Case(
        lambda: randgen.Compound(built("log-concave"), sampler_given), stats.norm(0, np.sqrt(2))
    ),
    **{
        f"scipy {law.dist.name}": Case(partial(randgen.from_scipy, law), law)
        for law in (
            stats.gamma(2.5, 1, 3),
            stats.fisk(3),
            stats.skewnorm(4),
            stats.crystalball(2, 3),
            stats.betanbinom(5, 9.3, 1),
        )
    },
    "scipy rows": Case(partial(randgen.from_scipy, stats.skellam([1, 20], 3)), None),
    "rank": Case(partial(randgen.OrderStatistic, identity, 9, 3), stats.beta(3, 7)),
    "joint ranks": Case(partial(randgen.OrderStatistic, identity, 9, (1, 4, 9)), None),
}


@cache
def built(name):
    return CASES[name].build()
