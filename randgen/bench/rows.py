"""The benchmark's rows: one job each, as randgen, NumPy and each peer spell it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

import randgen

# Makes n values with a library's generator.
Job = Callable[[Any, int], object]

SIZE = 65_536
WEIGHTS = randgen.default_rng(1).uniform(0.01, 1, 1000)
WEIGHTS /= WEIGHTS.sum()
ALPHAS = np.array([1.5, 2.0, 3.0, 4.0])
CELLS = np.array([0.1, 0.15, 0.2, 0.25, 0.3])
_COLUMNS: dict[tuple[float, float, int], NDArray[np.float64]] = {}


def column(low: float, high: float, n: int) -> NDArray[np.float64]:
    """n parameters spread over a range, made once."""
    if (low, high, n) not in _COLUMNS:
        _COLUMNS[low, high, n] = randgen.default_rng(2).uniform(low, high, n)
    return _COLUMNS[low, high, n]


@dataclass(frozen=True)
class Row:
    name: str
    job: Job  # for randgen and NumPy alike
    randompack: Job | None = None
    mkl: tuple[Job, ...] = ()  # each exact method that it offers


def law(name: str, *parameters: Any, randompack: Job | None = None, mkl_methods: tuple[str, ...] = ()) -> Row:
    """A row that mkl_random spells as NumPy does."""

    def job(**options: str) -> Job:
        return lambda rng, n: getattr(rng, name)(*parameters, size=n, **options)

    label = f"{name}({', '.join(f'{x:g}' for x in parameters)})"
    return Row(label, job(), randompack, tuple(job(method=m) for m in mkl_methods) or (job(),))


def same(name: str, job: Job, randompack: Job | None = None) -> Row:
    return Row(name, job, randompack, (job,))


def gamma(shape: float) -> Row:
    return law("standard_gamma", shape, randompack=lambda r, n: r.gamma(n, shape=shape))


def beta(a: float, b: float) -> Row:
    return law("beta", a, b, randompack=lambda r, n: r.beta(n, a=a, b=b))


ROWS = [
    Row("random()", lambda g, n: g.random(n), lambda r, n: r.unif(n), (lambda m, n: m.random_sample(n),)),
    Row("random() float32", lambda g, n: g.random(n, np.float32), lambda r, n: r.unif(n, dtype=np.float32)),
    Row(
        "integers(0, 1000)",
        lambda g, n: g.integers(0, 1000, n),
        lambda r, n: r.int(0, 999, size=n, dtype=np.int64),
        (lambda m, n: m.randint(0, 1000, n, dtype=np.int64),),
    ),
    law("standard_normal", randompack=lambda r, n: r.normal(n), mkl_methods=("ICDF", "BoxMuller2")),
    Row(
        "standard_normal() float32",
        lambda g, n: g.standard_normal(n, np.float32),
        lambda r, n: r.normal(n, dtype=np.float32),
    ),
    law("standard_exponential", randompack=lambda r, n: r.exp(n)),
    gamma(2.5),
    gamma(0.5),
    beta(2, 5),
    beta(0.5, 0.5),
    law("chisquare", 5, randompack=lambda r, n: r.chi2(n, nu=5)),
    law("standard_t", 5, randompack=lambda r, n: r.t(n, nu=5)),
    law("f", 5, 10, randompack=lambda r, n: r.f(n, nu1=5, nu2=10)),
    law("standard_cauchy"),
    law("lognormal", 0, 1, randompack=lambda r, n: r.lognormal(n)),
    law("weibull", 1.5, randompack=lambda r, n: r.weibull(n, shape=1.5)),
    law("laplace", 0, 1),
    law("gumbel", 0, 1, randompack=lambda r, n: r.gumbel(n)),
    law("logistic", 0, 1),
    law("pareto", 3, randompack=lambda r, n: r.pareto(n, xm=1, alpha=3)),
    law("vonmises", 0, 4),
    law("wald", 1, 2),
    # mkl_random's default Poisson is an approximation.
    *(law("poisson", lam, mkl_methods=("PTPE",)) for lam in (4, 100, 1e6)),
    law("binomial", 20, 0.3),
    law("binomial", 1000, 0.3),
    law("geometric", 0.1),
    law("negative_binomial", 5, 0.3),
    law("hypergeometric", 500, 700, 100),
    law("zipf", 2),
    same("choice(1000, p=weights)", lambda g, n: g.choice(1000, n, p=WEIGHTS)),
    same("permutation(n)", lambda g, n: g.permutation(n), lambda r, n: r.perm(n)),
    same("dirichlet, 4 cells", lambda g, n: g.dirichlet(ALPHAS, max(n // 4, 1))),
    same("multinomial(100), 5 cells", lambda g, n: g.multinomial(100, CELLS, max(n // 5, 1))),
    # mkl_random 1.5.0 crashes the process on an array parameter.
    Row("poisson(array, 0.5 to 100)", lambda g, n: g.poisson(column(0.5, 100, n))),
    Row("standard_gamma(array, 0.5 to 10)", lambda g, n: g.standard_gamma(column(0.5, 10, n))),
]
