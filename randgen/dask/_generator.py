"""The lazy generator. Its methods are made from those of the local one, so the two cannot drift apart."""

import inspect
from collections.abc import Callable
from typing import Any, Self

import dask.array as da
import numpy as np

from randgen import generator as local
from randgen._arguments import whole_number
from randgen._driver.output import as_shape
from randgen.bit_generators.ars import ARS
from randgen.dask._calls import lazy_call, shared, signatures
from randgen.dask._chunk import Layout
from randgen.dask._graph import build
from randgen.samplers import Sampler

CHUNKS = inspect.Parameter("chunks", inspect.Parameter.KEYWORD_ONLY, default="auto")


class Generator:
    """Has the methods of `randgen.Generator` that take `size`, and returns Dask arrays from them.

    Each also takes `chunks`, in any form that Dask does, and NumPy or Dask arrays as parameters. A call takes
    its positions at once, so that the next call follows it in the stream whether or not it is ever computed.
    """

    __module__ = "randgen.dask"

    def __init__(self, bit_generator: np.random.BitGenerator) -> None:
        if not isinstance(bit_generator, ARS):
            raise TypeError(
                "bit_generator must be an ARS, the only one that can start at any position, "
                f"got {type(bit_generator).__name__}"
            )
        self._bit_generator = bit_generator

    @property
    def bit_generator(self) -> ARS:
        """The ARS whose positions the calls take. A local generator may share it."""
        return self._bit_generator

    def sample(self, sampler: Sampler, size: Any = None, *, chunks: Any = "auto") -> da.Array:
        """`sampler.sample(size)` as a Dask array."""
        if not isinstance(sampler, Sampler):
            raise TypeError(f"sampler must be one of randgen's samplers, got {sampler!r}")
        layout = Layout(() if size is None else as_shape(size), 1, sampler.event_shape, sampler.dtype)
        return build(self._bit_generator, "sample", layout, {}, {"sampler": shared(sampler)}, chunks, True)

    def spawn(self, n_children: int) -> list[Self]:
        """Independent child generators, with the same streams as the children of a local one."""
        children = self._bit_generator.spawn(whole_number("n_children", n_children, 0))
        return [type(self)(child) for child in children]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._bit_generator,)

    def __repr__(self) -> str:
        return f"<randgen.dask.Generator at position {self._bit_generator.position}>"

    def __getattr__(self, name: str) -> Callable[..., da.Array]:
        if not name.startswith("_") and hasattr(local.Generator, name):
            raise AttributeError(f"{name} has no lazy form: use randgen.Generator(rng.bit_generator).{name}")
        raise AttributeError(f"'Generator' object has no attribute {name!r}", name=name, obj=self)


def default_rng(seed: Any = None) -> Generator:
    """A lazy `Generator` from a seed. An ARS, or that of another generator, is shared."""
    return seed if isinstance(seed, Generator) else Generator(local.default_rng(seed).bit_generator)


def _lazy_method(name: str, signature: inspect.Signature) -> Callable[..., da.Array]:
    def method(self: Generator, *args: Any, chunks: Any = "auto", **kwargs: Any) -> da.Array:
        try:
            bound = signature.bind(self, *args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        bound.apply_defaults()
        return lazy_call(self.bit_generator, name, dict(list(bound.arguments.items())[1:]), chunks)

    method.__name__, method.__qualname__ = name, f"Generator.{name}"
    method.__doc__ = f"As a Dask array in `chunks`: {inspect.getdoc(getattr(local.Generator, name))}"
    method.__signature__ = signature.replace(parameters=[*signature.parameters.values(), CHUNKS])  # type: ignore[attr-defined]
    return method


for _name, _signature in signatures():
    setattr(Generator, _name, _lazy_method(_name, _signature))
