"""A method for each law of the C table, with the signature that it has in Python, less `out`."""

import inspect
from functools import partial
from typing import Any

import numpy as np
from numba.core import types
from numba.np.numpy_support import from_dtype

from randgen._capi.laws import LAWS
from randgen.generator import Generator
from randgen.numba._inline import Argument, Inline, inline_method
from randgen.numba._intrinsics import drawer, filler, one_value
from randgen.numba._overloading import (
    Function,
    dtype_of,
    integer_dtype,
    is_none,
    is_omitted,
    require,
    require_size,
    written_out,
)

# The methods that take method="inv", and the parameters that they then give exponential_inv.
INVERTED = {"exponential": "(scale,)", "standard_exponential": "(1.0,)"}

NAMES = [name for name in LAWS if name not in ("integers", "exponential_inv")]


def parameters_of(name: str) -> list[inspect.Parameter]:
    """Those that compiled code takes, with `self` first."""
    left_out = ("out",) if name in INVERTED else ("out", "method")
    return [
        p for p in inspect.signature(getattr(Generator, name)).parameters.values() if p.name not in left_out
    ]


def _checked(name: str, given: dict[str, Any]) -> tuple[list[str], Any]:
    """The names of the law's parameters, and the NumPy type of its values."""
    numbers = [key for key in given if key not in ("self", "size", "dtype", "method")]
    for key in numbers:
        require(key, given[key], (types.Integer, types.Float, types.Boolean), "a real scalar")
    require_size(given["size"])
    if LAWS[name].integer:
        return numbers, integer_dtype(given.get("dtype", np.int64))
    return numbers, dtype_of(given.get("dtype", np.float64), "fd", "float64 or float32")


def _scalar_types(name: str, item: Any) -> tuple[Any, Any]:
    """What a lone draw writes, and what the method returns. As in Python, a float32 comes as a float64."""
    asked = from_dtype(np.dtype(item))
    return (types.int64, asked) if LAWS[name].integer else (asked, types.float64)


def _inline(name: str, given: dict[str, Any]) -> Inline | None:
    numbers, item = _checked(name, given)
    if not (is_none(given["size"]) and is_omitted(given.get("method"))):
        return None
    drawn, result = _scalar_types(name, item)

    def generate(context: Any, builder: Any, generator: Any, arguments: dict[str, Argument]) -> Any:
        value = one_value(context, builder, generator, name, drawn, [arguments[key] for key in numbers])
        return context.cast(builder, value, drawn, result)

    return Inline(result, generate)


def _implement(name: str, given: dict[str, Any]) -> Function:
    numbers, item = _checked(name, given)
    drawn, result = _scalar_types(name, item)
    names = {"np": np, "item": item, "result": result}

    def statement(law: str, values: str) -> str:
        if is_none(given["size"]):
            names[law] = drawer(law, drawn)
            return f"return result({law}(self, {values}))"
        names[law] = filler(law)
        return f"out = np.empty(size, item); {law}(self, {values}, out); return out"

    body = statement(name, f"({''.join(f'{key}, ' for key in numbers)})")
    if not is_omitted(given.get("method")):
        require("method", given["method"], (types.UnicodeType, types.StringLiteral), "a string")
        body = (
            f"if method == 'zig': {body}\n"
            f"    if method == 'inv': {statement('exponential_inv', INVERTED[name])}\n"
            """    raise ValueError("in compiled code, method must be 'zig' or 'inv'")"""
        )
    return written_out(f"draw_{name}", parameters_of(name), body, **names)


for _name in NAMES:
    _body = f"return implement({_name!r}, locals())"
    _overload = written_out(_name, parameters_of(_name), _body, implement=_implement)
    inline_method(_name, partial(_inline, _name), _overload)
