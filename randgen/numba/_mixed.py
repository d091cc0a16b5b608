"""A tuple that holds both NumPy's Generators and ours can be looped over and indexed, as one of NumPy's."""

import operator
from typing import Any

from numba.core import types
from numba.core.typing.templates import AbstractTemplate, infer, infer_global, signature


def _as_numpys(kind: Any) -> Any:
    """The uniform tuple that such a tuple converts to, or None for any other type."""
    if isinstance(kind, types.Tuple) and len(kind):
        uniform = types.UniTuple(types.npy_rng, len(kind))
        return uniform if all(isinstance(item, types.NumPyRandomGeneratorType) for item in kind) else None
    return None


@infer
class _Loop(AbstractTemplate):
    key = "getiter"

    def generic(self, args: Any, kws: Any) -> Any:
        uniform = _as_numpys(args[0])
        return None if uniform is None else signature(uniform.iterator_type, uniform)


@infer_global(operator.getitem)
class _Index(AbstractTemplate):
    def generic(self, args: Any, kws: Any) -> Any:
        uniform = _as_numpys(args[0])
        if uniform is None or not isinstance(args[1], types.Integer):
            return None
        return signature(types.npy_rng, uniform, types.intp)
