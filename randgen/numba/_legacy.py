"""The functions of `randgen.random`. They draw from the stream that Python's calls draw from."""

import inspect
import sys
from typing import Any

import numpy as np
from numba.extending import overload

import randgen.random as module
from randgen.numba._intrinsics import legacy, seed_legacy
from randgen.numba._laws import NAMES, parameters_of
from randgen.numba._overloading import OPTIONS, Function, is_none, require_integer, unstarred, written_out

LARGEST = sys.float_info.max


def _forward(name: str, parameters: list[inspect.Parameter]) -> None:
    """Makes the function call the Generator's method of the same name."""
    arguments = ", ".join(f"{p.name}={p.name}" for p in parameters)
    code = written_out(f"legacy_{name}", parameters, f"return legacy().{name}({arguments})", legacy=legacy)
    overload(getattr(module, name), jit_options=OPTIONS)(
        written_out(name, parameters, "return code", code=code)
    )


# `random` is also `random_sample`, `ranf` and `sample`.
for _name in NAMES:
    if _name in module.__all__ and _name != "uniform":
        _forward(_name, parameters_of(_name)[1:])

for _name in ("choice", "dirichlet", "multinomial", "permutation", "shuffle"):
    _all = inspect.signature(getattr(module, _name)).parameters.values()
    _forward(_name, [p for p in _all if p.kind is not p.KEYWORD_ONLY])


@overload(module.seed)
def _seed(seed: Any = None) -> Function:
    if is_none(seed):
        return lambda seed=None: seed_legacy((0, False, False))
    require_integer("seed", seed)
    return lambda seed=None: seed_legacy((seed, seed < 0, True))


@overload(module.rand)
def _rand(*args: Any) -> Function:
    def one(*args: Any) -> Any:
        return legacy().random()

    def many(*args: Any) -> Any:
        return legacy().random(args)

    return many if unstarred(args) else one


@overload(module.randn)
def _randn(*args: Any) -> Function:
    def one(*args: Any) -> Any:
        return legacy().standard_normal()

    def many(*args: Any) -> Any:
        return legacy().standard_normal(args)

    return many if unstarred(args) else one


@overload(module.randint, strict=False)
def _randint(low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64) -> Function:
    return lambda low, high=None, size=None, dtype=np.int64: legacy().integers(low, high, size, dtype)


@overload(module.uniform, jit_options=OPTIONS)
def _uniform(low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Function:
    def uniform(low: Any = 0.0, high: Any = 1.0, size: Any = None) -> Any:
        start, end = np.float64(low), np.float64(high)
        if end < start and start - end <= LARGEST:
            return -legacy().uniform(-start, -end, size)
        return legacy().uniform(start, end, size)

    return uniform
