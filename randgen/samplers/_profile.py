"""Measured costs of a method: uniforms, acceptance and comparisons."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import ArrayLike

from randgen._arguments import whole_number
from randgen._driver.stream import Counts, Stream
from randgen._pickling import public_in
from randgen.generator import Generator, default_rng

Seed: TypeAlias = (
    ArrayLike | ISeedSequence | np.random.BitGenerator | np.random.Generator | np.random.RandomState | None
)

STEP = 2**18  # values at a time


@public_in("randgen")
class Profile(NamedTuple):
    """What a value cost on average, as counted by `profile` or `Sampler.profile`.

    Attributes
    ----------
    uniforms : float
        Uniforms or random words read per value.
    acceptance : float
        Values per candidate; 1 for a method that rejects nothing.
    comparisons : float
        Steps of a search, or tests of a candidate, per value.

    Examples
    --------
    >>> import randgen
    >>> randgen.profile("standard_exponential", method="inv", rng=1)
    Profile(uniforms=1.0, acceptance=1.0, comparisons=0.0)
    """

    uniforms: float
    acceptance: float
    comparisons: float


def measure(draw: Callable[[Generator, int], object], n: int, rng: Seed) -> Profile:
    """The counts of `draw(generator, size)`, over n values in all."""
    n = whole_number("n", n, 1)
    source, counts = default_rng(rng), Counts()
    generator = Generator._over(Stream(source.bit_generator, source.threads, counts))
    for start in range(0, n, STEP):
        draw(generator, min(STEP, n - start))
    return Profile(counts.uniforms / n, n / max(counts.trials, n), counts.comparisons / n)


def profile(
    name: str, *parameters: Any, n: int = 100_000, method: str | None = None, rng: Seed = None, **named: Any
) -> Profile:
    """Measure what a value of a `Generator` method costs, by drawing some.

    Parameters
    ----------
    name : str
        The method, such as ``"gamma"``.
    *parameters
        Its positional arguments.
    n : int, optional
        How many values to draw.
    method : str, optional
        The algorithm, where there is a choice.
    rng : Generator, int or None, optional
        The source of randomness: anything that `randgen.default_rng` takes.
    **named
        Its keyword arguments.

    Returns
    -------
    Profile
        The mean counts per value.

    Raises
    ------
    ValueError
        If `name` is no method that draws ``size`` values, or `n` is less than 1.

    Examples
    --------
    >>> import randgen
    >>> polar = randgen.profile("normal", 0, 1, method="polar", rng=1)
    >>> round(polar.acceptance, 1)  # pi / 4
    0.8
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
