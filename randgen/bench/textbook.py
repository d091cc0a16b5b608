"""The cost of every classical method, in time and in uniforms: the table of docs/which-method.md."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats

import randgen
from randgen.bench.timing import race, table

SIZE = 65_536
LINE = (-np.inf, np.inf)

# A Generator method, its parameters, and its values of `method`. None is the default, where that has no name.
NAMED: list[tuple[str, tuple[Any, ...], list[str | None]]] = [
    ("standard_normal", (), ["ziggurat", "box_muller", "polar", "inversion", "ratio", "rejection"]),
    ("standard_exponential", (), ["zig", "inv", "von_neumann"]),
    ("standard_gamma", (3,), ["marsaglia_tsang", "ratio", "rejection", "erlang"]),
    ("standard_cauchy", (), ["inversion", "ratio"]),
    ("poisson", (10,), [None, "inversion", "mode", "arrivals"]),
    ("binomial", (20, 0.3), [None, "inversion", "bernoulli"]),
    ("exponential_power", (1.5,), [None]),
    ("hyperexponential", ([0.3, 0.7], [1, 5]), [None]),
]


def _normal(x: Any) -> Any:
    return np.exp(-0.5 * x * x)


def _exponential(u: Any) -> Any:
    return -np.log1p(-u)


def _samplers() -> Iterator[tuple[str, str, randgen.Sampler]]:
    law, poisson = "Poisson(10) as a table", stats.poisson(10).pmf(np.arange(60))
    yield law, "AliasTable", randgen.AliasTable(poisson)
    for search in "guide", "binary", "mode", "sorted", "sequential":
        yield law, f"DiscreteInversion, {search}", randgen.DiscreteInversion(poisson, search=search)
    yield law, "DigitTable, 3 digits", randgen.DigitTable(poisson)
    logpmf = stats.poisson(10).logpmf
    yield (
        "Poisson(10) as a function",
        "LogConcave",
        randgen.LogConcave(logpmf, domain=(0, np.inf), discrete=True),
    )

    law = "normal as a function"
    yield law, "NumericalInversion", randgen.NumericalInversion(_normal, domain=LINE)
    yield law, "LogConcave", randgen.LogConcave(lambda x: -0.5 * x * x, domain=LINE)
    yield law, "Inversion", randgen.Inversion(special.ndtri)
    yield law, "RatioOfUniforms", randgen.RatioOfUniforms(_normal, domain=LINE)
    cauchy = randgen.NumericalInversion(lambda x: 1 / (1 + x * x), domain=LINE)
    yield law, "Rejection under a Cauchy", randgen.Rejection(_normal, cauchy)

    parts = [randgen.NumericalInversion(cdf=stats.norm(mean).cdf, domain=LINE) for mean in (-2, 2)]
    yield "two normals", "Mixture", randgen.Mixture(parts, [1, 2])
    yield "two normals", "Convolution", randgen.Convolution(parts)
    yield "normal with a normal mean", "Compound", randgen.Compound(parts[0], lambda rng, y: rng.normal(y))
    for name, k in ("maximum", 10**6), ("median", 10**6 // 2):
        yield f"{name} of 10^6 exponentials", "OrderStatistic", randgen.OrderStatistic(_exponential, 10**6, k)


def _methods() -> Iterator[tuple[str, str, Callable[[], object], Callable[..., randgen.Profile]]]:
    rng = randgen.default_rng(1, threads=1)
    for name, parameters, methods in NAMED:
        for method in methods:
            named: dict[str, Any] = {"method": method} if method else {}
            yield (
                f"{name}({', '.join(map(str, parameters))})",
                method or "default",
                partial(getattr(rng, name), *parameters, size=SIZE, **named),
                partial(randgen.profile, name, *parameters, **named),
            )
    for law, label, sampler in _samplers():
        yield law, label, partial(sampler.sample, SIZE, rng=rng), sampler.profile


def report(quick: bool) -> str:
    """A Markdown table with a row for each method. All columns but the time are the same on every machine."""
    methods = list(_methods())
    times = race({f"{law} {label}": call for law, label, call, _ in methods}, 0.2 if quick else 10.0)
    rows = []
    for (law, label, _, profile), time in zip(methods, times.values(), strict=True):
        costs = profile(n=20_000 if quick else 10**6, rng=1)
        comparisons = f"{costs.comparisons:.2f}" if costs.comparisons else ""
        rows.append(
            [law, label, time * 1e9 / SIZE, f"{costs.uniforms:.2f}", f"{costs.acceptance:.3f}", comparisons]
        )
    return table(["law", "method", "ns a value", "uniforms", "acceptance", "comparisons"], rows)
