"""Rows for the uniform and continuous laws: one for each regime of each kernel."""

from types import SimpleNamespace

import numpy as np
from scipy import stats

from support import oracles
from support.case import Case


def truncated(loc, scale, low, high):
    law = stats.truncnorm((low - loc) / scale, (high - loc) / scale, loc, scale)
    return Case("truncated_normal", (loc, scale, low, high), law)


def circular(mu, kappa):
    """The von Mises law on [-pi, pi], from its density on a fine grid."""
    x = np.linspace(-np.pi, np.pi, 2**18 + 1)
    mass = np.exp(kappa * (np.cos((x[1:] + x[:-1]) / 2 - mu) - 1))
    cdf = np.concatenate([[0], np.cumsum(mass) / mass.sum()])
    law = SimpleNamespace(
        cdf=lambda q: np.interp(q, x, cdf),
        ppf=lambda u: np.interp(u, cdf, x),
        isf=lambda u: np.interp(1 - u, cdf, x),
    )
    return Case("vonmises", (mu, kappa), law)


def by_quadrature(name, *parameters):
    return Case(name, parameters, getattr(oracles, name)(*parameters))


def integers(low, high):
    return Case("integers", (low, high), stats.randint(low, high), discrete=True)


CASES = [
    Case("random", (), stats.uniform()),
    Case("uniform", (-2.0, 5.0), stats.uniform(-2, 7)),
    integers(0, 1000),
    integers(-7, 3),
    integers(0, 2**24 - 12345),
    integers(0, 3 * 10**9),
    integers(-(2**61), 2**62),
    Case("bernoulli", (0.3,), stats.bernoulli(0.3), discrete=True),
    *(Case("standard_normal", (), stats.norm(), m) for m in ("ziggurat", "box_muller", "polar", "inversion")),
    *(Case("normal", (3.0, 2.0), stats.norm(3, 2), m) for m in ("ziggurat", "polar")),
    *(Case("standard_exponential", (), stats.expon(), m) for m in ("zig", "inv")),
    Case("exponential", (2.5,), stats.expon(0, 2.5)),
    *(
        Case("standard_gamma", (shape,), stats.gamma(shape), method)
        for shape in (0.1, 0.5, 1.0, 2.5, 1000.0)
        for method in ("marsaglia_tsang", "ratio")
    ),
    Case("gamma", (3.0, 0.5), stats.gamma(3, 0, 0.5)),
    Case("gamma", (0.7, 4.0), stats.gamma(0.7, 0, 4)),
    *(Case("log_gamma", (shape,), stats.loggamma(shape)) for shape in (0.001, 4.0)),
    *(Case("chisquare", (df,), stats.chi2(df)) for df in (1.0, 5.0)),
    *(
        Case("beta", ab, stats.beta(*ab))
        for ab in ((2.0, 5.0), (0.5, 0.5), (0.3, 4.0), (3.0, 0.8), (0.2, 0.9))
    ),
    *(Case("f", df, stats.f(*df)) for df in ((5.0, 10.0), (1.0, 1.5), (7.0, 1.0))),
    *(Case("standard_t", (df,), stats.t(df)) for df in (0.5, 5.0, 1e6)),
    *(Case("standard_cauchy", (), stats.cauchy(), m) for m in ("inversion", "ratio")),
    *(Case("standard_normal", (), stats.norm(), m) for m in ("ratio", "rejection")),
    Case("exponential", (2.5,), stats.expon(0, 2.5), "von_neumann"),
    *(Case("gamma", (a, 2.0), stats.gamma(a, 0, 2), "rejection", draws=200_000) for a in (1.5, 30.0)),
    *(Case("gamma", (a, 2.0), stats.gamma(a, 0, 2), "erlang", draws=200_000) for a in (1.0, 7.0)),
    *(Case("exponential_power", (alpha,), stats.gennorm(alpha)) for alpha in (1.0, 1.5, 8.0)),
    Case("lognormal", (0.5, 1.5), stats.lognorm(1.5, 0, np.exp(0.5))),
    Case("gumbel", (1.0, 2.0), stats.gumbel_r(1, 2)),
    Case("laplace", (1.0, 2.0), stats.laplace(1, 2)),
    Case("logistic", (1.0, 2.0), stats.logistic(1, 2)),
    Case("pareto", (3.0,), stats.lomax(3)),
    Case("power", (2.5,), stats.powerlaw(2.5)),
    Case("rayleigh", (2.0,), stats.rayleigh(0, 2)),
    Case("triangular", (2.0, 3.0, 6.0), stats.triang(0.25, 2, 4)),
    *(Case("weibull", (a,), stats.weibull_min(a)) for a in (0.5, 1.5)),
    *(
        Case("wald", (mean, scale), stats.invgauss(mean / scale, 0, scale))
        for mean, scale in ((1.0, 2.0), (50.0, 0.5))
    ),
    circular(0.0, 0.2),
    circular(0.0, 4.0),
    circular(9.0, 0.6),
    truncated(1.0, 2.0, -3.0, 9.0),
    truncated(0.0, 1.0, -0.5, 1.5),
    truncated(0.0, 1.0, -2.3, -2.0),
    truncated(0.0, 1.0, 1.0, 3.0),
    truncated(5.0, 2.0, -np.inf, -1.0),
    *(Case("inverse_gamma", (shape, 2.0), stats.invgamma(shape, scale=2)) for shape in (0.4, 3.0)),
    by_quadrature("truncated_gamma", 2.5, 2.0, 0.5, 30.0),  # the hat has both tails
    by_quadrature("truncated_gamma", 2.5, 2.0, 3.0, 7.0),  # neither
    by_quadrature("truncated_gamma", 3.0, 0.5, 400.0, np.inf),  # the right one
    by_quadrature("truncated_gamma", 0.3, 2.0, 0.0, 0.01),  # the left one
    by_quadrature("generalized_inverse_gaussian", 2.5, 1.0, 3.0),
    by_quadrature("generalized_inverse_gaussian", 0.0, 1e-8, 1e-6),
    by_quadrature("generalized_inverse_gaussian", -0.7, 0.0, 3.0),
    by_quadrature("stable", 1.5, 0.5, 1.0, 2.0),
    by_quadrature("stable", 1.0, -1.0, 1.0, 2.0),
    by_quadrature("stable", 0.6, 1.0, 0.0, 2.0),
]
