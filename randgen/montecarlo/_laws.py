"""An expectation as the mean of an experiment."""

import math
from collections.abc import Callable
from typing import Any, Protocol, TypeAlias

import numpy as np

from randgen._masks import as_masked
from randgen.generator import Generator
from randgen.montecarlo._experiment import Experiment, Floats, Function, Points
from randgen.samplers import Sampler
from randgen.samplers._scipy import is_distribution
from randgen.samplers.inversion import LAST_INTEGER, as_sampler

SIMULATED_ROWS = 8192  # Frozen: see Simulated


class _Frozen(Protocol):
    def ppf(self, q: Any, /) -> Any: ...


class _NewStyle(Protocol):
    def icdf(self, p: Any, /) -> Any: ...


Distribution: TypeAlias = _Frozen | _NewStyle  # SciPy's two kinds


class Sampled(Experiment):
    """f at the values of a sampler."""

    def __init__(self, f: Function, sampler: Sampler, antithetic: bool) -> None:
        super().__init__(f, antithetic, math.prod(sampler.event_shape))
        if antithetic and not sampler._inverts:
            raise ValueError(f"antithetic=True needs a sampler that inverts one uniform, got {sampler!r}")
        self.sampler = sampler
        if not sampler._inverts:  # with array parameters, each element is a variable of its own
            self.coordinates = math.prod(sampler.event_shape)

    def draw(self, rng: Generator, count: int) -> list[Points]:
        if self.antithetic:
            return [(self.sampler._quantile(u), None) for u in self.uniforms(rng, count)]
        return [(self.sampler.sample(count, rng=rng), None)]

    def place(self, uniforms: Floats) -> Points:
        """`ppf` returns floats for a discrete law too, but f is to get the type that it gets from a draw."""
        sampler: Any = self.sampler
        if sampler._inverts:
            return sampler._quantile(uniforms[0]), None
        values = sampler.ppf(uniforms.T.reshape(-1, *sampler.event_shape))
        if sampler.dtype.kind == "i":
            values = values.clip(-LAST_INTEGER, LAST_INTEGER).astype(sampler.dtype)
        return values, None


class Simulated(Experiment):
    """f at the rows of `simulate(rng, size)`, which may draw as much as it likes.

    A block's generator has a position for each row. A call that outruns them goes to a stream of the block's
    own, so the length of a block decides those values and must not change.
    """

    shortest_block = SIMULATED_ROWS

    def __init__(self, f: Function, simulate: Callable[[Generator, int], Any], antithetic: bool) -> None:
        super().__init__(f, antithetic)
        if antithetic:
            raise ValueError(f"antithetic=True needs a sampler that inverts one uniform, got {simulate!r}")
        self.simulate, self.block = simulate, SIMULATED_ROWS

    def draw(self, rng: Generator, count: int) -> list[Points]:
        rows = self.simulate(Generator._over(rng._stream.reserve(count)), count)
        masked = as_masked(rows)  # f is given the mask, and must not return one
        points = np.asarray(rows) if masked is None else masked
        if points.shape[:1] != (count,):
            raise ValueError(f"sampler(rng, {count}) must return {count} rows, got shape {points.shape}")
        return [(points, None)]


def under(f: Function, sampler: Any, antithetic: bool, sobol: bool) -> Experiment:
    if isinstance(sampler, Sampler) or is_distribution(sampler):
        law = as_sampler("sampler", sampler)
        if sobol and not (law._inverts or hasattr(law, "ppf")):
            raise ValueError(
                f"method='sobol' needs a sampler with a quantile function, got {law!r}: "
                "use from_scipy, NumericalInversion, DiscreteInversion or Inversion"
            )
        return Sampled(f, law, antithetic)
    if callable(sampler):
        if sobol:
            raise ValueError(
                f"method='sobol' needs a sampler with a quantile function, got {sampler!r}: "
                "write the simulation as a function of d uniforms, and integrate that over the unit cube"
            )
        return Simulated(f, sampler, antithetic)
    raise TypeError(
        f"sampler must be a randgen sampler, a SciPy distribution or a function (rng, size), got {sampler!r}"
    )
