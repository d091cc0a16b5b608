"""What is averaged: a function of random points, evaluated a block at a time and checked."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._kernels.montecarlo.moments import LEAF_SIZE, moments
from randgen._masks import as_masked
from randgen.generator import Generator
from randgen.montecarlo._layout import Layout
from randgen.montecarlo._tally import Moments, Summary, Tally, power_below
from randgen.sobol._sequence import Sequence

Floats = NDArray[np.float64]
Function = Callable[[Any], ArrayLike]
Points = tuple[Any, Floats | None]  # and the weights of f's values there, if they have any

BLOCK_NUMBERS = 2**16  # drawn at a time: few enough for the cache, enough to hide the cost of Python
BLOCK_RESULTS = 2**18  # numbers that f is asked for at a time, if its values are arrays


class Experiment(ABC):
    """Each observation is f at one point, or its mean over an antithetic pair. It is sent to workers."""

    positions = 1  # that one observation takes
    coordinates = 1  # of the Sobol point behind one observation
    scale = 1.0  # turns the mean of the observations into the result
    shortest_block = LEAF_SIZE

    def __init__(self, f: Function, antithetic: bool, width: int = 1) -> None:
        """`width` is how many numbers make a point."""
        if not callable(f):
            raise TypeError(f"f must be a function of an array of points, got {f!r}")
        self.f, self.antithetic = _without_truncation(f), bool(antithetic)
        self.block = max(LEAF_SIZE, power_below(BLOCK_NUMBERS // max(width, 1)))

    @abstractmethod
    def draw(self, rng: Generator, count: int) -> list[Points]:
        """The points of `count` observations, and then their antithetic partners if they have any."""

    def place(self, uniforms: Floats) -> Points:
        """The points that uniforms stand for. They have a row for each coordinate, and may be overwritten."""
        raise NotImplementedError

    def uniforms(self, rng: Generator, size: int | tuple[int, ...]) -> list[Floats]:
        return self._with_partners(rng.random(size))

    def block_for(self, layout: Layout) -> int:
        """The length of a block, once it is known what f returns. It changes no bit of the result."""
        return max(self.shortest_block, min(self.block, power_below(BLOCK_RESULTS // layout.parts)))

    def run(self, rng: Generator, count: int, block: int) -> Summary:
        """The next `count` observations of a generator."""

        def again(state: Any, size: int) -> list[Points]:
            rng.bit_generator.state = state
            return self.draw(rng, size)

        tally: Tally[Summary] = Tally()
        for done in range(0, count, block):
            size, state = min(block, count - done), rng.bit_generator.state
            tally.add(_Block(self, size, partial(again, state, size)).observe(self.draw(rng, size)))
        return tally.total()

    def run_sobol(self, sequence: Sequence, first: int, count: int, block: int) -> Summary:
        """The observations at `count` Sobol points, from point `first` on."""

        def draw(start: int, size: int) -> list[Points]:
            return [self.place(u) for u in self._with_partners(sequence.columns(start, size))]

        tally: Tally[Summary] = Tally()
        for start in range(first, first + count, block):
            size = min(block, first + count - start)
            tally.add(_Block(self, size, partial(draw, start, size)).observe(draw(start, size), start == 0))
        return tally.total()

    def _with_partners(self, u: Floats) -> list[Floats]:
        return [u, 1 - u] if self.antithetic else [u]


class _Block:
    """f may overwrite its points, so an error message draws them `again`."""

    def __init__(self, experiment: Experiment, count: int, again: Callable[[], list[Points]]) -> None:
        self.experiment, self.count, self.again = experiment, count, again

    def observe(self, drawn: list[Points], note_variety: bool = False) -> Summary:
        """Whether f's values are varied is noted on request, and whenever antithetic pairs cancel."""
        layout, values = self._parts([self._evaluate(half, points) for half, (points, _) in enumerate(drawn)])
        parts = [Moments(*moments(row)) for row in _observations(values, drawn)]
        for k, part in enumerate(parts):
            if not math.isfinite(part.mean):
                self._refuse(layout, "", values)
                with np.errstate(all="ignore"):
                    weighted = _weighted(values, self.again())
                self._refuse(layout, " times the weight of the infinite range", weighted)
            if note_variety or (part.deviation == 0 and self.experiment.antithetic):
                parts[k] = part._replace(varied=_mostly_distinct(values[0][k]))
        return Summary(layout, parts)

    def _evaluate(self, half: int, points: Any) -> NDArray[Any]:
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
        if values.dtype.kind not in "biufc":
            found = values.dtype if values.ndim else repr(returned)
            raise TypeError(f"f must return numbers, got {found} for points {self._described(half)}")
        if values.shape[:1] != (self.count,) or not values.size:
            turned = values.ndim > 1 and values.size and values.shape[-1] == self.count
            hint = ": put the components last, as np.stack(components, axis=-1) does" if turned else ""
            raise ValueError(
                f"f must return one value a point, in shape {(self.count,)}, "
                f"got shape {values.shape} for points {self._described(half)}{hint}"
            )
        if masked is not None:
            index, component = divmod(masked.mask.argmax(), values[0].size)
            point = _shown(self.again()[half][0][index])
            raise ValueError(
                f"f(x){Layout(values.shape[1:]).subscript(component)} must not be masked, "
                f"got a masked value at x = {point}: to count such points as 0, return values.filled(0)"
            )
        # f may return the same buffer for the second half of a pair.
        return values.copy() if self.experiment.antithetic and half == 0 else values

    def _parts(self, halves: list[NDArray[Any]]) -> tuple[Layout, list[Floats]]:
        """Each half's values, with a row for each real part."""
        first, last = halves[0], halves[-1]
        if first.shape != last.shape:
            raise ValueError(
                f"f must return the same shape for every point, got {first.shape[1:]} "
                f"and then {last.shape[1:]}"
            )
        layout = Layout(first.shape[1:], "c" in (first.dtype.kind, last.dtype.kind))
        return layout, [
            np.array(layout.split(values), np.float64, order="C", copy=None if values.flags.aligned else True)
            for values in halves
        ]

    def _described(self, half: int) -> str:
        points = self.again()[half][0]
        return f"of shape {points.shape}, starting at x = {_shown(points[0])}"

    def _refuse(self, layout: Layout, weighted: str, values: list[Floats]) -> None:
        """Raises at the first value that is not finite, if there is one."""
        for index, k, half in np.argwhere(~np.isfinite(values).T)[:1]:
            raise ValueError(
                f"f(x){layout.suffix(k)}{weighted} must be finite, "
                f"got {values[half][k, index]} at x = {_shown(self.again()[half][0][index])}"
            )


def _without_truncation(f: Function) -> Function:
    """A bare numpy.vectorize takes its type from its first result, so a 0 there would truncate all others."""
    if isinstance(f, np.vectorize) and f.otypes is None and f.signature is None:
        return partial(_real_if_it_can_be, np.vectorize(f.pyfunc, otypes=[complex]))
    return f


def _real_if_it_can_be(f: Function, points: Any) -> NDArray[Any]:
    values = np.asarray(f(points))
    return values if values.imag.any() else values.real


def _weighted(values: list[Floats], drawn: list[Points]) -> list[Floats]:
    """It may overwrite the weights."""
    return [
        y if w is None else np.multiply(w, y, out=w[None] if len(y) == 1 else None)
        for y, (_, w) in zip(values, drawn, strict=True)
    ]


def _observations(values: list[Floats], drawn: list[Points]) -> Floats:
    if len(values) == 1 and drawn[0][1] is None:
        return values[0]
    with np.errstate(all="ignore"):  # what is not finite is refused later, with its point
        terms = _weighted(values, drawn)
        return terms[0] if len(terms) == 1 else 0.5 * terms[0] + 0.5 * terms[1]


def _mostly_distinct(values: Floats) -> bool:
    """True of a linear f, whose errors cancel exactly. A step's may cancel at all but a few points."""
    first = values[:64].tolist()
    return 2 * len(set(first)) > max(len(first), 4)


def _shown(point: Any) -> str:
    """With all the digits needed to try f there again."""
    point = np.asarray(point)
    return repr(point.tolist()) if point.size <= 100 else np.array2string(point, threshold=100)
