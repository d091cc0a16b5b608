"""The methods of a generator at IDs. They are made from `Generator`'s, so a new one needs no code here.

A method with a `size` draws independent values or rows, and so can draw one for each ID. Any other cannot.
"""

from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

import numpy as np

from randgen.generator import Generator

# What to do instead of a method that has no `size`.
REORDER = "for an order in which each ID keeps its luck, sort by rng.at(ids).random()"
INSTEAD = {
    **dict.fromkeys(["shuffle", "permutation", "permuted"], REORDER),
    **dict.fromkeys(["at", "branch", "spawn"], "call it on the generator that at was called on"),
    "bytes": "for 8 bytes an ID, use rng.at(ids).integers(2**64, dtype=np.uint64)",
}


class Methods(Generator):
    __slots__ = ()

    def _draw(self, draw: Callable[[Generator, Any], Any], size: Any, out: Any, plain: bool) -> Any:
        raise NotImplementedError


def _parameters(method: Any) -> tuple[str, ...]:
    """The names of those that can be given by position."""
    names: tuple[str, ...] = method.__code__.co_varnames
    return names[1 : method.__code__.co_argcount]


def _by_id(method: Any) -> Callable[..., Any]:
    positional = _parameters(method)
    place = positional.index("size")

    @wraps(method)
    def by_id(self: Methods, *args: Any, **kwargs: Any) -> Any:
        given = dict(zip(positional, args, strict=False), **kwargs) if args else kwargs
        if not given.get("replace", True):
            raise ValueError(
                "replace must be True after at(ids), as otherwise each value depends on all the others, "
                f"got {given['replace']!r}"
            )

        def draw(rng: Generator, size: Any) -> Any:
            if len(args) > place:
                return method(rng, *args[:place], size, *args[place + 1 :], **kwargs)
            return method(rng, *args, **{**kwargs, "size": size})

        plain = all(isinstance(value, (float, int, str, type)) for value in given.values())
        return self._draw(draw, given.get("size"), given.get("out"), plain)

    return by_id


def _refused(name: str) -> Callable[..., Any]:
    def refused(self: Methods, *args: Any, **kwargs: Any) -> Any:
        instead = f": {INSTEAD[name]}" if name in INSTEAD else ""
        raise TypeError(f"{name} means nothing after at(ids), as it draws no value for each ID{instead}")

    refused.__name__, refused.__doc__ = name, "Raises TypeError, as it draws no value for each ID."
    return refused


def public_methods() -> Iterator[tuple[str, Any, bool]]:
    """Each one's name, the method, and whether it can draw by ID."""
    for name in dir(Generator):
        if not name.startswith("_") and callable(method := getattr(Generator, name)):
            ours = method is not getattr(np.random.Generator, name, None)
            yield name, method, ours and "size" in _parameters(method)


for _name, _method, _draws in public_methods():
    setattr(Methods, _name, _by_id(_method) if _draws else _refused(_name))
