"""What is averaged: a function of random points, evaluated a block at a time and checked."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._kernels.montecarlo.moments import LEAF_SIZE, moments
from randgen._masks import as_masked
from randgen.generator import Generator
from randgen.montecarlo._tally import Moments, Tally, power_below
from randgen.samplers._functions import with_float_results

Floats = NDArray[np.float64]
Function = Callable[[Any], ArrayLike]
Points = tuple[Any, Floats | None]  # and the weights of f's values there, if they have any

BLOCK_NUMBERS = 2**16  # drawn at a time: few enough for the cache, enough to hide the cost of Python


class Experiment(ABC):
    """Each observation is f at one point, or its mean over an antithetic pair. It is sent to workers."""

    positions = 1  # that one observation takes
    scale = 1.0  # turns the mean of the observations into the result

    def __init__(self, f: Function, antithetic: bool, width: int = 1) -> None:
        """`width` is how many numbers make a point."""
        if not callable(f):
            raise TypeError(f"f must be a function of an array of points, got {f!r}")
        self.f, self.antithetic = with_float_results(f), bool(antithetic)
        self.block = max(LEAF_SIZE, power_below(BLOCK_NUMBERS // max(width, 1)))

    @abstractmethod
    def draw(self, rng: Generator, count: int) -> list[Points]:
        """The points of `count` observations, and then their antithetic partners if they have any."""

    def uniforms(self, rng: Generator, size: int | tuple[int, ...]) -> list[Floats]:
        u = rng.random(size)
        return [u, 1 - u] if self.antithetic else [u]

    def run(self, rng: Generator, count: int) -> Moments:
        """The moments of the next `count` observations."""
        tally = Tally()
        for done in range(0, count, self.block):
            tally.add(_Block(self, rng, min(self.block, count - done)).observe())
        return tally.total()


class _Block:
    """f may overwrite its points, so an error message draws them again."""

    def __init__(self, experiment: Experiment, rng: Generator, count: int) -> None:
        self.experiment, self.rng, self.count = experiment, rng, count
        self.state = rng.bit_generator.state

    def observe(self) -> Moments:
        drawn = self.experiment.draw(self.rng, self.count)
        values = [self._evaluate(half, points) for half, (points, _) in enumerate(drawn)]
        found = Moments(*moments(_observations(values, drawn)))
        if not math.isfinite(found.mean):
            self._refuse("f(x)", values)
            with np.errstate(all="ignore"):
                weighted = _weighted(values, self._again())
            self._refuse("f(x) times the weight of the infinite range", weighted)
        if found.deviation == 0 and self.experiment.antithetic:
            return found._replace(cancels=_mostly_distinct(values[0]))
        return found

    def _evaluate(self, half: int, points: Any) -> Floats:
        try:
            returned = self.experiment.f(points)
        except Exception as error:
            error.add_note(f"f was given a whole array of points, {self._described(half)}")
            if isinstance(error, TypeError | ValueError):
                error.add_note(
                    "If f takes one number at a time, write it with NumPy, or pass numpy.vectorize(f)"
                )
            raise
        try:
            masked = as_masked(returned)
            values = np.asarray(returned if masked is None else masked)
        except ValueError:  # a ragged list
            masked, values = None, np.array(returned, object)
        if values.dtype.kind not in "biuf":
            found = values.dtype if values.ndim else repr(returned)
            raise TypeError(f"f must return real numbers, got {found} for points {self._described(half)}")
        if values.shape != (self.count,):
            raise ValueError(
                f"f must return one value a point, in shape {(self.count,)}, "
                f"got shape {values.shape} for points {self._described(half)}"
            )
        if masked is not None:
            point = _shown(self._again()[half][0][masked.mask.argmax()])
            raise ValueError(
                f"f(x) must not be masked, got a masked value at x = {point}: "
                "to count such points as 0, return values.filled(0)"
            )
        # f may return the same buffer for the second half of a pair.
        keep = (self.experiment.antithetic and half == 0) or not values.flags.aligned
        return np.array(values, np.float64, order="C", copy=keep or None)

    def _again(self) -> list[Points]:
        self.rng.bit_generator.state = self.state
        return self.experiment.draw(self.rng, self.count)

    def _described(self, half: int) -> str:
        points = self._again()[half][0]
        return f"of shape {points.shape}, starting at x = {_shown(points[0])}"

    def _refuse(self, name: str, values: list[Floats]) -> None:
        """Raises at the first value that is not finite, if there is one."""
        for index, half in np.argwhere(~np.isfinite(values).T)[:1]:
            point = _shown(self._again()[half][0][index])
            raise ValueError(f"{name} must be finite, got {values[half][index]} at x = {point}")


def _weighted(values: list[Floats], drawn: list[Points]) -> list[Floats]:
    """It overwrites the weights."""
    return [y if w is None else np.multiply(w, y, out=w) for y, (_, w) in zip(values, drawn, strict=True)]


def _observations(values: list[Floats], drawn: list[Points]) -> Floats:
    if len(values) == 1 and drawn[0][1] is None:
        return values[0]
    with np.errstate(all="ignore"):  # what is not finite is refused later, with its point
        terms = _weighted(values, drawn)
        return terms[0] if len(terms) == 1 else 0.5 * terms[0] + 0.5 * terms[1]


def _mostly_distinct(values: Floats) -> bool:
    """True of a linear f, whose pairs cancel exactly. A step's pairs may cancel at all but a few points."""
    first = values[:64].tolist()
    return 2 * len(set(first)) > max(len(first), 4)


def _shown(point: Any) -> str:
    """With all the digits needed to try f there again."""
    point = np.asarray(point)
    return repr(point.tolist()) if point.size <= 100 else np.array2string(point, threshold=100)
