"""An integral as the mean of an experiment."""

import math

import numpy as np
from numpy.typing import ArrayLike

from randgen._kernels.montecarlo.box_transform import stretch, stretch_in_place
from randgen._masks import refuse_masked
from randgen.bit_generators.ars import ARS
from randgen.generator import Generator
from randgen.montecarlo._experiment import Experiment, Floats, Function, Points

LEAST_UNIFORM = 2.0**-53  # of ARS, whose uniforms are never 0 or 1


class Box(Experiment):
    """f at uniform points of a range or a box. Each coordinate takes one position."""

    def __init__(self, f: Function, a: ArrayLike, b: ArrayLike, antithetic: bool) -> None:
        starts, stops = _limits("a", a), _limits("b", b)
        if starts.ndim and stops.ndim and len(starts) != len(stops):
            raise ValueError(f"a and b must have the same length, got {len(starts)} and {len(stops)}")
        limits = np.stack(np.broadcast_arrays(starts, stops), axis=-1)
        self.flat = limits.ndim == 1
        self.ends = np.sort(limits.reshape(-1, 2))
        self.weighted = bool(np.isinf(limits).any())
        self.unit = bool((self.ends == (0, 1)).all())
        self.positions = self.coordinates = len(self.ends)
        self.scale = _volume(limits.reshape(-1, 2).tolist())
        super().__init__(f, antithetic, self.positions)

    def draw(self, rng: Generator, count: int) -> list[Points]:
        if self.flat and not self.weighted and isinstance(rng.bit_generator, ARS):
            low, high = self.ends[0].tolist()
            if self.unit:
                return [(u, None) for u in self.uniforms(rng, count)]
            if low + (high - low) * LEAST_UNIFORM > low and not self.antithetic:
                return [(rng.uniform(low, high, count), None)]  # the points of `_place_rows`, in one pass
        return [self._place_rows(u) for u in self.uniforms(rng, (count, self.positions))]

    def place(self, uniforms: Floats) -> Points:
        weights = np.ones(uniforms.shape[1]) if self.weighted else None
        if not self.unit:
            stretch_in_place(uniforms, self.ends.copy(), weights)
        return uniforms[0] if self.flat else uniforms.T, weights

    def _place_rows(self, uniforms: Floats) -> Points:
        """A box is stored a coordinate at a time, since f reads it so."""
        count, sides = uniforms.shape
        points = uniforms.reshape(1, count) if sides == 1 else np.empty((sides, count))
        weights = np.ones(count) if self.weighted else None
        stretch(uniforms, self.ends.copy(), points, weights)  # Dask may unpickle an array unaligned
        return points[0] if self.flat else points.T, weights


def _limits(name: str, value: ArrayLike) -> Floats:
    refuse_masked(name, value)
    rule = f"{name} must be a number, or a sequence with one for each side of a box, got {value!r}"
    try:
        given = np.asarray(value)
        if given.dtype.kind not in "biufO":
            raise TypeError
        limits = given.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(rule) from None
    if limits.ndim > 1 or limits.size == 0 or np.isnan(limits).any():
        raise ValueError(rule)
    return limits


def _volume(sides: list[list[float]]) -> float:
    """The product of the finite sides' lengths. Every side that runs backwards changes its sign."""
    lengths = []
    for a, b in sides:
        if a == b and math.isinf(a):
            raise ValueError(f"a and b must not be the same infinity, got {a} for both")
        lengths.append(math.copysign(1, b - a) if math.isinf(a) or math.isinf(b) else b - a)
    if not all(lengths):
        return 0.0
    volume = math.prod(lengths)
    if not math.isfinite(volume) or volume == 0:
        raise ValueError(f"the volume from a to b must fit a float, got {volume}: rescale the variables")
    return volume
