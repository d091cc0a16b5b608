"""The lazy methods. They are made from those of the local generator, so the two cannot drift apart."""

import inspect
from collections.abc import Callable
from typing import Any

import dask.array as da

from randgen.bit_generators.ars import ARS
from randgen.dask._calls import lazy_call, signatures
from randgen.dask._help import lazy_help

CHUNKS = inspect.Parameter("chunks", inspect.Parameter.KEYWORD_ONLY, default="auto")


class Methods:
    _bit_generator: ARS


def _lazy_method(name: str, signature: inspect.Signature) -> Callable[..., da.Array]:
    def method(self: Methods, *args: Any, chunks: Any = "auto", **kwargs: Any) -> da.Array:
        try:
            bound = signature.bind(self, *args, **kwargs)
        except TypeError as error:
            raise TypeError(f"{name}(): {error}") from None
        bound.apply_defaults()
        return lazy_call(self._bit_generator, name, dict(list(bound.arguments.items())[1:]), chunks)

    method.__name__, method.__qualname__ = name, f"Generator.{name}"
    method.__doc__ = lazy_help(name, signature)
    method.__signature__ = signature.replace(parameters=[*signature.parameters.values(), CHUNKS])
    return method


for _name, _signature in signatures():
    setattr(Methods, _name, _lazy_method(_name, _signature))
