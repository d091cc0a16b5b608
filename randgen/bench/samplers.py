"""The samplers beside those of scipy.stats.sampling, on the same laws."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from scipy.stats import sampling

import randgen
from randgen.bench.timing import race, table

SIZE = 65_536
LINE = (-np.inf, np.inf)


class Normal:
    """The law in the form that SciPy calls fastest: one float at a time."""

    def pdf(self, x: float) -> float:
        return math.exp(-0.5 * x * x)

    def dpdf(self, x: float) -> float:
        return -x * math.exp(-0.5 * x * x)


class Pair(NamedTuple):
    law: str
    ours: Callable[[], randgen.Sampler]
    peer: Callable[..., Any]


def _logpdf(x: Any) -> Any:
    return -0.5 * x * x


def _pdf(x: Any) -> Any:
    return np.exp(-0.5 * x * x)


def _weights(power: int) -> Any:
    return randgen.default_rng(power).random(10**power)


def _pairs() -> list[Pair]:
    side = math.sqrt(2 / math.e)  # SciPy must be given its box
    pairs = [
        Pair(
            "normal",
            partial(randgen.NumericalInversion, _pdf, domain=LINE),
            partial(sampling.NumericalInversePolynomial, Normal()),
        ),
        Pair(
            "normal",
            partial(randgen.LogConcave, _logpdf, domain=LINE),
            partial(sampling.TransformedDensityRejection, Normal()),
        ),
        Pair(
            "normal",
            partial(randgen.RatioOfUniforms, _pdf, domain=LINE),
            partial(sampling.RatioUniforms, _pdf, umax=1, vmin=-side, vmax=side),
        ),
    ]
    for ours, peer in [
        (randgen.DiscreteInversion, sampling.DiscreteGuideTable),
        (randgen.AliasTable, sampling.DiscreteAliasUrn),
    ]:
        for power in 3, 6:
            weights = _weights(power)
            pairs.append(Pair(f"10^{power} weights", partial(ours, weights), partial(peer, weights)))
    return pairs


def _row(pair: Pair, seconds: float) -> list[object]:
    rng = randgen.default_rng(1, threads=1)
    build_peer = partial(pair.peer, random_state=np.random.default_rng(1))
    ours, peer = pair.ours(), build_peer()
    calls = {"ours": partial(ours.sample, SIZE, rng=rng), "peer": partial(peer.rvs, SIZE)}
    draws = race(calls, seconds)
    # In turn, each pushes the other's table out of the cache. Alone, each finds its own there.
    alone = {who: race({who: call}, seconds / 2)[who] for who, call in calls.items()}
    builds = race({"ours": pair.ours, "peer": build_peer}, seconds)
    return [
        type(ours).__name__,
        type(peer).__name__,
        pair.law,
        *(draws[who] * 1e9 / SIZE for who in ("ours", "peer")),
        draws["peer"] / draws["ours"],
        alone["peer"] / alone["ours"],
        *(builds[who] * 1e3 for who in ("ours", "peer")),
    ]


def _growth(powers: tuple[int, ...], seconds: float) -> list[list[object]]:
    rows: list[list[object]] = []
    for power in powers:
        weights = _weights(power)
        kinds = randgen.AliasTable, randgen.DiscreteInversion
        builds = race({kind.__name__: partial(kind, weights) for kind in kinds}, seconds)
        rows += [[name, f"10^{power}", time * 1e3, time * 1e9 / 10**power] for name, time in builds.items()]
    return sorted(rows, key=lambda row: str(row[0]))


def report(quick: bool) -> str:
    """Two Markdown tables: drawing and set-up beside SciPy, and how set-up grows with the outcomes."""
    seconds = 0.05 if quick else 1.0
    header = ["ours", "peer", "law", "ns", "peer ns", "x peer", "each alone", "set-up ms", "peer set-up ms"]
    growth = _growth((5, 6) if quick else (5, 6, 7), seconds)
    return "\n\n".join(
        [
            f"Nanoseconds a value, {SIZE:,} values a call, one thread",
            table(header, [_row(pair, seconds) for pair in _pairs()]),
            "Set-up of a table",
            table(["sampler", "outcomes", "ms", "ns an outcome"], growth),
        ]
    )
