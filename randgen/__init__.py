"""Fast, exact and reproducible random sampling, as a drop-in for numpy.random."""

import importlib
from typing import TYPE_CHECKING, Any

from numpy.random import MT19937, SeedSequence

from randgen._cpu import cpu_info
from randgen.bit_generators.ars import ARS, STREAM_VERSION
from randgen.generator import Generator, default_rng

if TYPE_CHECKING:
    from randgen.bit_generators.lcg import LCG
    from randgen.bit_generators.replay import Replay
    from randgen.samplers import (
        AliasTable,
        Compound,
        Convolution,
        DigitTable,
        DiscreteInversion,
        Inversion,
        LogConcave,
        Mixture,
        NumericalInversion,
        OrderStatistic,
        Profile,
        RatioOfUniforms,
        Rejection,
        Sampler,
        profile,
    )

__version__ = "1.0.0"

__all__ = [
    "ARS",
    "LCG",
    "MT19937",
    "STREAM_VERSION",
    "AliasTable",
    "Compound",
    "Convolution",
    "DigitTable",
    "DiscreteInversion",
    "Generator",
    "Inversion",
    "LogConcave",
    "Mixture",
    "NumericalInversion",
    "OrderStatistic",
    "Profile",
    "RatioOfUniforms",
    "Rejection",
    "Replay",
    "Sampler",
    "SeedSequence",
    "cpu_info",
    "default_rng",
    "profile",
]

# Loaded on first use, as are the samplers: most programs do without them, and some bring in SciPy or Dask.
_SUBMODULES = ("dask", "gof", "lcg", "montecarlo", "plot", "random")
_HOMES = {"LCG": "bit_generators.lcg", "Replay": "bit_generators.replay"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _SUBMODULES:
            return importlib.import_module(f"randgen.{name}")
        if name in __all__:
            module = importlib.import_module(f"randgen.{_HOMES.get(name, 'samplers')}")
            globals()[name] = found = getattr(module, name)
            return found
        raise AttributeError(f"module 'randgen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
