"""What the overloads share: their registration, and the types of their arguments."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numba.core import types
from numba.core.errors import TypingError
from numba.core.typing.npydecl import parse_dtype
from numba.extending import overload_method
from numba.np.numpy_support import as_dtype

from randgen.numba._generator import GeneratorType

# A caller's fastmath would be inherited, and would let the compiler assume that no parameter is NaN.
OPTIONS = {"fastmath": False}

METHODS: set[str] = set()

Function = Callable[..., Any]


def method(name: str) -> Callable[[Function], Function]:
    """Registers a function that takes the types of a call of that method, and returns its implementation."""
    METHODS.add(name)
    register: Callable[[Function], Function] = overload_method(GeneratorType, name, jit_options=OPTIONS)
    return register


def written_out(name: str, parameters: Iterable[inspect.Parameter], body: str, **names: Any) -> Function:
    """A function made from source, since numba reads an overload's parameters from its code."""
    parameters = list(parameters)
    exec(f"def {name}({', '.join(p.name for p in parameters)}):\n    {body}", names)
    function: Function = names[name]
    function.__defaults__ = tuple(p.default for p in parameters if p.default is not p.empty)
    function.__module__ = __name__
    return function


def is_omitted(argument: Any) -> bool:
    """numba passes either the default itself or a type that holds it."""
    return isinstance(argument, types.Omitted) or not isinstance(argument, types.Type)


def is_none(argument: Any) -> bool:
    return getattr(argument, "value", argument) is None or isinstance(argument, types.NoneType)


def unstarred(arguments: tuple[Any, ...]) -> tuple[Any, ...]:
    """numba passes the types of ``*args`` either one by one or as a tuple type."""
    starred = len(arguments) == 1 and isinstance(arguments[0], types.StarArgTuple | types.StarArgUniTuple)
    return tuple(arguments[0]) if starred else arguments


def require(name: str, argument: Any, kinds: Any, what: str) -> None:
    if not (is_omitted(argument) or isinstance(argument, kinds)):
        raise TypingError(f"in compiled code, {name} must be {what}, got {argument}")


def require_integer(name: str, argument: Any) -> None:
    require(name, argument, (types.Integer, types.Boolean), "an integer")


def require_size(size: Any) -> None:
    lengths = size if isinstance(size, types.BaseTuple) else [size]
    if not (is_none(size) or all(isinstance(length, types.Integer) for length in lengths)):
        raise TypingError(f"size must be None, an integer or a tuple of integers, got {size}")


def dtype_of(argument: Any, allowed: str, what: str) -> Any:
    """The NumPy scalar type that a `dtype` argument names, if its character code is allowed."""
    if is_omitted(argument):
        named = getattr(argument, "value", argument)
    elif isinstance(argument, types.Function) and argument.typing_key in (bool, int, float):
        named = argument.typing_key
    elif (parsed := parse_dtype(argument)) is not None:
        named = as_dtype(parsed)
    else:
        named = object
    if np.dtype(named).char not in allowed:
        raise TypingError(f"dtype must be {what}, got {argument}")
    return np.dtype(named).type


def integer_dtype(argument: Any) -> Any:
    return dtype_of(argument, "?" + np.typecodes["AllInteger"], "an integer type or bool")
