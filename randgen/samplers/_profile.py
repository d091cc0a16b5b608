"""Measured costs of a method: uniforms, acceptance and comparisons."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from randgen._arguments import whole_number
from randgen._driver.stream import Counts, Stream
from randgen._pickling import public_in
from randgen.generator import Generator, default_rng

STEP = 2**18  # values at a time


@public_in("randgen")
class Profile(NamedTuple):
    """What a value cost on average."""

    uniforms: float
    """Uniforms or random words read per value."""
    acceptance: float
    """Values per candidate; 1 for a method that rejects nothing."""
    comparisons: float
    """Steps of a search, or tests of a candidate, per value."""


def measure(draw: Callable[[Generator, int], object], n: int, rng: Any) -> Profile:
    """The counts of `draw(generator, size)`, over n values in all."""
    n = whole_number("n", n, 1)
    source, counts = default_rng(rng), Counts()
    generator = Generator._over(Stream(source.bit_generator, source.threads, counts))
    for start in range(0, n, STEP):
        draw(generator, min(STEP, n - start))
    return Profile(counts.uniforms / n, n / max(counts.trials, n), counts.comparisons / n)


def profile(
    name: str, *parameters: Any, n: int = 100_000, method: str | None = None, rng: Any = None, **named: Any
) -> Profile:
    """Draws `n` values with the `Generator` method of that name, and returns what each cost on average.

    For example, `profile("gamma", 1.5, method="rejection").acceptance`.
    """
    function = getattr(Generator, name, None) if isinstance(name, str) and name[:1] != "_" else None
    if not callable(function):
        raise ValueError(f'name must be that of a Generator method, such as "normal", got {name!r}')
    if method is not None:
        named["method"] = method

    def draw(generator: Generator, size: int) -> None:
        if np.shape(function(generator, *parameters, size=size, **named))[:1] != (size,):
            raise ValueError(f"name must be that of a method that draws `size` values, got {name!r}")

    return measure(draw, n, rng)
