"""Leaves NumPy's algorithms to the libraries that were written for numba's type of NumPy's Generator.

Such code sees a randgen Generator as NumPy's Generator over the same bit generator, so its values do not
depend on whether this extension is loaded.
"""

import functools
from types import CodeType
from typing import Any

from numba.core import types
from numba.core.typing.templates import AttributeTemplate, builtin_registry, infer_getattr

from randgen.numba._generator import GeneratorType
from randgen.numba._overloading import METHODS

# These draw in plain compiled functions, which nothing but their module tells from a user's.
PACKAGES = ("aesara", "pytensor")

NAMES_OF_TYPE = {"NumPyRandomGeneratorType", "npy_rng"}


@functools.cache
def _is_overload_for_numpy(code: CodeType) -> bool:
    """Whether the code is what an ``@overload`` returns, and that overload looks for NumPy's type."""
    choosers = (getattr(template, "_overload_func", None) for template in builtin_registry.functions)
    codes = (getattr(chooser, "__code__", None) for chooser in choosers)
    return any(
        outer and NAMES_OF_TYPE.intersection(outer.co_names) and code in outer.co_consts for outer in codes
    )


def _is_for_numpy(function: Any) -> bool:
    if (function.__module__ or "").partition(".")[0] in PACKAGES:
        return True
    return "<locals>" in function.__qualname__ and _is_overload_for_numpy(function.__code__)


@infer_getattr
class _AsNumPy(AttributeTemplate):
    """A method found here is bound to NumPy's type, to which numba then converts the generator."""

    key = GeneratorType
    metadata = {"target": "cpu"}  # noqa: RUF012  (so it is asked before the overloads)

    def generic_resolve(self, generator: GeneratorType, name: str) -> Any:
        callers = self.context.callstack
        if name in METHODS and not (callers and _is_for_numpy(callers[0].func_id.func)):
            return None
        found = self.context.resolve_getattr(types.npy_rng, name)
        return found if isinstance(found, types.BoundFunction) else None
