"""Lets functions compiled by numba draw from a `randgen.Generator` and from `randgen.random`.

numba loads this module by itself, before it compiles anything. Import it only for `generator_type`, which is
the numba type of a `randgen.Generator`, as an explicit signature or a ``jitclass`` needs it.

Examples
--------
>>> import numba
>>> import randgen
>>> from randgen.numba import generator_type
>>> @numba.njit(numba.float64(generator_type))
... def draw(rng):
...     return rng.gamma(2.5)
>>> draw(randgen.default_rng(1)) == randgen.default_rng(1).gamma(2.5)
True
"""

from randgen.numba import _laws, _legacy, _libraries, _methods, _mixed  # noqa: F401
from randgen.numba._generator import generator_type

__all__ = ["generator_type"]


def _init() -> None:
    """The entry point that numba calls. The imports above have registered everything."""
