"""Fast, exact and reproducible random sampling, as a drop-in for numpy.random."""

import importlib
from types import ModuleType
from typing import TYPE_CHECKING

from numpy.random import MT19937, SeedSequence

from randgen._cpu import cpu_info
from randgen.bit_generators.ars import ARS, STREAM_VERSION
from randgen.generator import Generator, default_rng

__version__ = "1.0.0"

__all__ = [
    "ARS",
    "MT19937",
    "STREAM_VERSION",
    "Generator",
    "SeedSequence",
    "cpu_info",
    "default_rng",
]

# Loaded on first use, since some bring in SciPy, Matplotlib or Dask.
_SUBMODULES = ("dask", "gof", "lcg", "montecarlo", "plot", "random")

if not TYPE_CHECKING:

    def __getattr__(name: str) -> ModuleType:
        if name in _SUBMODULES:
            return importlib.import_module(f"randgen.{name}")
        raise AttributeError(f"module 'randgen' has no attribute {name!r}")
