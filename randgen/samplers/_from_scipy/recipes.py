"""The table of SciPy's laws that a Generator's method gives exactly, by itself or through a formula.

A recipe draws the law at loc = 0 and scale = 1, from SciPy's shape parameters in SciPy's order. They are
NumPy scalars or arrays. Frozen: a recipe decides a seed's values, and so does having none.

L. Devroye (1986). Non-Uniform Random Variate Generation, chapters IX and X. Springer, New York.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from randgen.samplers._base import Array, Floats
from randgen.samplers._from_scipy.formulas import (
    box_cox,
    cotpi,
    exp,
    expm1,
    hazard,
    log,
    log1p,
    log1p_any,
    log_expm1,
    normal_quantile,
    power,
    sinh,
    sinpi,
    truncated_hazard,
)

Formula = Callable[..., Any]
# `draw(method, *parameters)` calls a Generator's method, and `draw()` gives uniforms in (0, 1). Each call is
# independent of the others.
Draw = Callable[..., Array]

MOST_TERMS = 10_000  # of an Irwin-Hall sum, which takes a nanosecond for each
LIGHT_TAIL = 0.35  # from this index on, a power tail has under 1e-6 of its mass beyond int64


class Direct(NamedTuple):
    """One call of a method. `parameters` makes its arguments, which by default are the shapes."""

    method: str
    parameters: Formula = lambda *shapes: shapes
    holds: Formula | None = None  # for which shapes the recipe is right, if not for all


class Quantile(NamedTuple):
    """`formula(u, *shapes)` is the quantile function, for u from 2^-53 to 1 - 2^-53.

    With scalar shapes it runs as a kernel, so it does to u only what `tracing` can record.
    """

    formula: Formula
    holds: Formula | None = None


class Built(NamedTuple):
    """`formula(draw, *shapes)` builds the values from those of other laws."""

    formula: Formula
    holds: Formula | None = None


Recipe = Direct | Quantile | Built
NORMAL, EXPONENTIAL = "standard_normal", "standard_exponential"


def _burr(u: Floats, c: Any, d: Any) -> Any:
    return exp(log_expm1(log(u) * (-1 / d)) * (-1 / c))


def _double_weibull(draw: Draw, c: Any) -> Any:
    x = draw("laplace")
    return np.copysign(power(np.abs(x), 1 / c), x)


def _exponentiated_weibull(u: Floats, a: Any, c: Any) -> Any:
    """(-log(1 - exp(-y)))^(1 / c). Beyond y = 700 the base is exp(-y), which would underflow."""
    y = log(u) * (-1 / a)
    capped = np.minimum(y, 700)
    return exp((log(log1p_any(1 / expm1(capped))) + (capped - y)) * (1 / c))


def _fatigue_life(draw: Draw, c: Any) -> Any:
    """(t + sqrt(1 + t^2))^2, in a form that does not cancel for a negative t."""
    t = draw(NORMAL) * (c / 2)
    size = np.abs(t)
    return np.square(t + size + 1 / (size + np.sqrt(1 + t * t)))


def _half_logistic(u: Floats) -> Any:
    return log1p(2 * u / (1 - u))


def _half_power(draw: Draw, beta: Any) -> Any:
    """A uniform share of this has the density exp(-x^beta). Gamma(1 / beta) itself would underflow."""
    return power(draw("standard_gamma", 1 + 1 / beta), 1 / beta)


def _irwin_hall(draw: Draw, n: Any) -> Any:
    x = draw()
    for k in range(1, int(n.max())):
        x += draw() if k < n.min() else draw() * (k < n)
    return x


def _jones_faddy(draw: Draw, a: Any, b: Any) -> Any:
    return sinh((draw("log_gamma", a) - draw("log_gamma", b)) / 2) * np.sqrt(a + b)


def _log_uniform(u: Floats, a: Any, b: Any) -> Any:
    return exp(log(a) + u * (log(b) - log(a))).clip(a, b)


def _normal_mixture(draw: Draw, variance: Floats, b: Any) -> Any:
    return b * variance + np.sqrt(variance) * draw(NORMAL)


def _pearson3(draw: Draw, skew: Any) -> Any:
    normal = np.abs(skew) < 1.6e-5  # there SciPy defines it as the normal
    shape = 4 / np.square(np.where(normal, 1.0, skew))
    x = (draw("standard_gamma", shape) - shape) * (skew / 2)
    return np.where(normal, draw(NORMAL), x) if normal.any() else x


def _power_normal(u: Floats, c: Any) -> Any:
    log_above = log1p(-u) / c
    return normal_quantile(-expm1(log_above), exp(log_above))


def _power_normal_holds(c: Any, s: Any = None) -> Any:
    """Neither tail is thinner than `normal_quantile` allows."""
    return (c >= 0.54) & (c <= 1e14)


def _sample_deviation(draw: Draw, df: Any) -> Any:
    """The root of a chi-square over its degrees of freedom, which may be infinite."""
    shape = np.minimum(df / 2, 2.0**200)
    return np.sqrt(draw("gamma", shape, 1 / shape))


def _skew_cauchy(u: Floats, a: Any) -> Any:
    side = np.copysign(1.0, u - (1 - a) / 2)
    width = 1 + a * side
    return side * width * cotpi(np.abs((1 + side) / 2 - u) / width)


def _studentized_range(draw: Draw, k: Any, df: Any) -> Any:
    """The greatest of k uniforms, then the least given it, make the range of k normals."""
    log_greatest, log_span = log(draw()) / k, log(draw()) / (k - 1)
    greatest, beyond = exp(log_greatest), -expm1(log_greatest)
    least = greatest * -expm1(log_span)
    width = normal_quantile(greatest, beyond) - normal_quantile(least, beyond + greatest * exp(log_span))
    return np.abs(width) / _sample_deviation(draw, df)


def _trapezoid(u: Floats, c: Any, d: Any) -> Any:
    """The distances covered on the way up, on the top and on the way down."""
    base = 1 + d - c
    rising, falling = c / base, (1 - d) / base  # the masses of the two slopes
    up = np.sqrt(np.minimum(u, rising) * (c * base))
    top = (u - rising).clip(0, 2 * (d - c) / base) * (base / 2)
    down = np.sqrt(falling * ((1 - d) * base)) - np.sqrt(np.minimum(1 - u, falling) * ((1 - d) * base))
    return np.minimum(up + top + down, 1)


def _truncated_weibull(u: Floats, c: Any, a: Any, b: Any) -> Any:
    start = power(a, c)
    return power(start + truncated_hazard(u, power(b, c) - start), 1 / c).clip(a, b)


def _whole(x: Any) -> Any:
    return x.astype(np.int64)


def _countable(*counts: Any) -> Any:
    return all(n.dtype.kind == "i" or ((np.abs(n) < 2.0**63) & (n == np.floor(n))).all() for n in counts)


CONTINUOUS: dict[str, Recipe] = {
    "alpha": Built(lambda draw, a: 1 / draw("truncated_normal", a, 1.0, 0.0)),
    "arcsine": Quantile(lambda u: np.square(sinpi(u / 2))),
    "argus": Built(
        lambda draw, chi: np.sqrt(1 - draw("truncated_gamma", 1.5, 2 / (chi * chi), 0.0, 1.0)),
        lambda chi: (chi > 1e-100) & (chi < 1e100),
    ),
    "beta": Direct("beta"),
    "betaprime": Built(lambda draw, a, b: draw("f", 2 * a, 2 * b) * (a / b)),
    "bradford": Quantile(lambda u, c: np.minimum(expm1(u * log1p(c)) / c, 1)),
    "burr": Quantile(_burr),
    "burr12": Quantile(lambda u, c, d: exp(log_expm1(log1p(-u) * (-1 / d)) * (1 / c))),
    "cauchy": Direct("standard_cauchy"),
    "chi": Built(lambda draw, df: np.sqrt(draw("chisquare", df))),
    "chi2": Direct("chisquare"),
    "dgamma": Built(lambda draw, a: np.copysign(draw("standard_gamma", a), draw() - 0.5)),
    "dpareto_lognorm": Built(
        lambda draw, u, s, a, b: exp(
            draw("normal", u, s) + draw("exponential", 1 / a) - draw("exponential", 1 / b)
        )
    ),
    "dweibull": Built(_double_weibull),
    "erlang": Direct("standard_gamma"),
    "expon": Direct(EXPONENTIAL),
    "exponnorm": Built(lambda draw, k: draw("exponential", k) + draw(NORMAL)),
    "exponpow": Quantile(lambda u, b: power(log1p(hazard(u)), 1 / b)),
    "exponweib": Quantile(_exponentiated_weibull),
    "f": Direct("f"),
    "fatiguelife": Built(_fatigue_life),
    "fisk": Quantile(lambda u, c: power(u / (1 - u), 1 / c)),
    "foldcauchy": Built(lambda draw, c: np.abs(draw("standard_cauchy") + c)),
    "foldnorm": Built(lambda draw, c: np.abs(draw("normal", c))),
    "gamma": Direct("standard_gamma"),
    "genextreme": Quantile(lambda u, c: -box_cox(log(-log(u)), c)),
    "gengamma": Built(lambda draw, a, c: exp(draw("log_gamma", a) / c)),
    "genhalflogistic": Quantile(lambda u, c: box_cox(_half_logistic(u), -c)),
    "genhyperbolic": Built(
        lambda draw, p, a, b: _normal_mixture(
            draw, draw("generalized_inverse_gaussian", p, (a - b) * (a + b), 1.0), b
        )
    ),
    "geninvgauss": Direct("generalized_inverse_gaussian", lambda p, b: (p, b, b)),
    "genlogistic": Quantile(lambda u, c: -log_expm1(log(u) / -c)),
    "gennorm": Built(lambda draw, beta: _half_power(draw, beta) * (2 * draw() - 1)),
    "genpareto": Quantile(lambda u, c: box_cox(hazard(u), c)),
    "gibrat": Direct("lognormal"),
    "gompertz": Quantile(lambda u, c: log1p_any(log1p(-u) / -c)),
    "gumbel_l": Quantile(lambda u: log(hazard(u))),
    "gumbel_r": Direct("gumbel"),
    "halfcauchy": Quantile(lambda u: 1 / cotpi(u / 2)),
    "halfgennorm": Built(lambda draw, beta: _half_power(draw, beta) * draw()),
    "halflogistic": Quantile(_half_logistic),
    "halfnorm": Built(lambda draw: np.abs(draw(NORMAL))),
    "hypsecant": Quantile(lambda u: -log(cotpi(u / 2))),
    "invgamma": Direct("inverse_gamma"),
    "invgauss": Direct("wald", lambda mu: (mu, 1.0)),
    "invweibull": Quantile(lambda u, c: power(-log(u), -1 / c)),
    "irwinhall": Built(_irwin_hall, lambda n: n <= MOST_TERMS),
    "jf_skew_t": Built(_jones_faddy),
    "johnsonsb": Built(lambda draw, a, b: 1 / (1 + draw("lognormal", a / b, 1 / b))),
    "johnsonsu": Built(lambda draw, a, b: sinh(draw("normal", -a / b, 1 / b))),
    "kappa3": Quantile(lambda u, a: u * power(-a / expm1(log(u) * a), 1 / a)),
    "kappa4": Quantile(lambda u, h, k: -box_cox(log(-box_cox(log(u), h)), k), lambda h, k: h > -19),
    "landau": Direct("stable", lambda: (1.0, 1.0)),
    "laplace": Direct("laplace"),
    "laplace_asymmetric": Built(lambda draw, k: draw("exponential", 1 / k) - draw("exponential", k)),
    "levy": Built(lambda draw: 1 / np.square(draw(NORMAL))),
    "levy_l": Built(lambda draw: -1 / np.square(draw(NORMAL))),
    "levy_stable": Direct("stable"),
    "loggamma": Direct("log_gamma"),
    "logistic": Direct("logistic"),
    "loglaplace": Built(lambda draw, c: exp(draw("laplace", 0.0, 1 / c))),
    "lognorm": Direct("lognormal", lambda s: (0.0, s)),
    "loguniform": Quantile(_log_uniform),
    "lomax": Direct("pareto"),
    "maxwell": Built(lambda draw: np.sqrt(draw("chisquare", 3.0))),
    "mielke": Quantile(lambda u, k, s: _burr(u, s, k / s)),
    "moyal": Built(lambda draw: -log(np.square(draw(NORMAL)))),
    "nakagami": Built(lambda draw, nu: np.sqrt(draw("gamma", nu, 1 / nu))),
    "ncf": Direct("noncentral_f"),
    "nct": Built(lambda draw, df, nc: draw("normal", nc) / _sample_deviation(draw, df)),
    "ncx2": Direct("noncentral_chisquare"),
    "norm": Direct(NORMAL),
    "norminvgauss": Built(
        lambda draw, a, b: _normal_mixture(draw, draw("wald", 1 / np.sqrt((a - b) * (a + b)), 1.0), b)
    ),
    "pareto": Built(lambda draw, b: exp(draw("exponential", 1 / b))),
    "pearson3": Built(_pearson3),
    "powerlaw": Direct("power"),
    "powerlognorm": Quantile(lambda u, c, s: exp(s * _power_normal(u, c)), _power_normal_holds),
    "powernorm": Quantile(_power_normal, _power_normal_holds),
    "rayleigh": Direct("rayleigh"),
    "rdist": Built(lambda draw, c: 2 * draw("beta", c / 2, c / 2) - 1),
    "recipinvgauss": Built(lambda draw, mu: 1 / draw("wald", mu, 1.0)),
    "reciprocal": Quantile(_log_uniform),
    "rice": Built(
        lambda draw, b: np.sqrt(np.square(draw("normal", b)) + np.square(draw(NORMAL))), lambda b: b < 1e150
    ),
    "semicircular": Built(lambda draw: np.sqrt(draw()) * sinpi(draw() - 0.5)),
    "skewcauchy": Quantile(_skew_cauchy),
    "skewnorm": Built(
        lambda draw, a: (a * np.abs(draw(NORMAL)) + draw(NORMAL)) / np.sqrt(1 + a * a),
        lambda a: np.abs(a) < 1e150,
    ),
    "studentized_range": Built(_studentized_range, lambda k, df: k <= 1e14),
    "t": Direct("standard_t"),
    "trapezoid": Quantile(_trapezoid),
    "triang": Direct("triangular", lambda c: (0.0, c, 1.0)),
    "truncexpon": Quantile(lambda u, b: np.minimum(truncated_hazard(u, b), b)),
    "truncnorm": Direct("truncated_normal", lambda a, b: (0.0, 1.0, a, b)),
    "truncpareto": Quantile(
        lambda u, b, c: exp(log1p(u * expm1(-b * log(c))) * (-1 / b)).clip(1, c),
        lambda b, c: b * log(c) > -700,
    ),
    "truncweibull_min": Quantile(
        _truncated_weibull, lambda c, a, b: (power(a, c) < 1e300) & (power(b, c) > 1e-280)
    ),
    "tukeylambda": Quantile(lambda u, lam: box_cox(log(u), lam) - box_cox(log1p(-u), lam)),
    "uniform": Direct("random"),
    "vonmises": Direct("vonmises", lambda kappa: (0.0, kappa)),
    "vonmises_line": Direct("vonmises", lambda kappa: (0.0, kappa)),
    "wald": Direct("wald", lambda: (1.0, 1.0)),
    "weibull_max": Built(lambda draw, c: -draw("weibull", c)),
    "weibull_min": Direct("weibull"),
}

DISCRETE: dict[str, Recipe] = {
    "bernoulli": Direct("bernoulli"),
    "betabinom": Built(
        lambda draw, n, a, b: draw("binomial", _whole(n), draw("beta", a, b)), lambda n, a, b: _countable(n)
    ),
    "binom": Direct("binomial", lambda n, p: (_whole(n), p), lambda n, p: _countable(n)),
    "boltzmann": Built(
        lambda draw, rate, n: _whole(np.minimum(truncated_hazard(draw(), rate * n) / rate, n - 1)),
        lambda rate, n: n < 2.0**32,  # a uniform resolves each of so many values well
    ),
    "dlaplace": Built(
        lambda draw, a: draw("geometric", -expm1(-a)) - draw("geometric", -expm1(-a)), lambda a: a > 1e-17
    ),
    "geom": Direct("geometric", holds=lambda p: p > 1e-17),
    "hypergeom": Direct(
        "hypergeometric", lambda m, n, k: (_whole(n), _whole(m) - _whole(n), _whole(k)), _countable
    ),
    "logser": Direct("logseries"),
    "nbinom": Direct("negative_binomial"),
    "planck": Built(lambda draw, rate: draw("geometric", -expm1(-rate)) - 1, lambda rate: rate > 1e-17),
    "poisson": Direct("poisson"),
    "randint": Direct("integers", lambda low, high: (_whole(low), _whole(high)), _countable),
    "skellam": Built(lambda draw, first, second: draw("poisson", first) - draw("poisson", second)),
    "yulesimon": Built(
        lambda draw, alpha: draw("geometric", exp(draw(EXPONENTIAL) / -alpha)),
        lambda alpha: alpha >= LIGHT_TAIL,
    ),
    "zipf": Direct("zipf", holds=lambda a: a >= 1 + LIGHT_TAIL),
}

RECIPES = CONTINUOUS | DISCRETE
# The laws whose recipe is right at an infinite shape.
TAKE_INFINITY = frozenset(
    {"nct", "studentized_range", "t", "truncexpon", "truncnorm", "truncpareto", "truncweibull_min"}
)
