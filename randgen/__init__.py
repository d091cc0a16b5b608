"""Fast, exact and reproducible random sampling, as a drop-in for numpy.random.

Start with `default_rng`, which gives a `Generator`. The subclasses of `Sampler` draw from your own weights,
density or CDF, and `from_scipy` makes one of any SciPy distribution. `Sobol` gives points for quasi-Monte
Carlo. These modules load on first use:

- `randgen.random` stands in for the legacy functions of ``numpy.random``;
- `randgen.dask` gives the same values as lazy Dask arrays;
- `randgen.montecarlo` estimates integrals and expectations, with error bars;
- `randgen.gof` tests a sample against a law, and `randgen.plot` draws the two;
- `randgen.lcg` holds the theory of congruential generators.

`STREAM_VERSION` numbers the set of algorithms that turn a seed into values. Under one version, a seed keeps
its values.

Examples
--------
>>> import randgen
>>> rng = randgen.default_rng(42)
>>> rng.integers(1, 7, size=5).tolist()
[3, 6, 2, 2, 2]
"""

import importlib
from typing import TYPE_CHECKING, Any

from numpy.random import MT19937, SeedSequence

from randgen._cpu import cpu_info
from randgen._headers import get_include
from randgen.bit_generators.ars import ARS, STREAM_VERSION
from randgen.generator import Generator, default_rng

if TYPE_CHECKING:
    from randgen import dask as dask
    from randgen import gof as gof
    from randgen import lcg as lcg
    from randgen import montecarlo as montecarlo
    from randgen import plot as plot
    from randgen import random as random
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
        SciPySampler,
        from_scipy,
        profile,
    )
    from randgen.sobol.engine import Sobol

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
    "SciPySampler",
    "SeedSequence",
    "Sobol",
    "cpu_info",
    "default_rng",
    "from_scipy",
    "get_include",
    "profile",
]

# Loaded on first use, as are the samplers: most programs do without them, and some bring in SciPy or Dask.
_SUBMODULES = ("dask", "gof", "lcg", "montecarlo", "plot", "random")
_HOMES = {"LCG": "bit_generators.lcg", "Replay": "bit_generators.replay", "Sobol": "sobol.engine"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in _SUBMODULES:
            return importlib.import_module(f"randgen.{name}")
        if name in __all__:
            module = importlib.import_module(f"randgen.{_HOMES.get(name, 'samplers')}")
            globals()[name] = found = getattr(module, name)
            return found
        if name == "arange":  # Dask's own Generator takes a bit generator's package for its array library
            return importlib.import_module("numpy").arange
        raise AttributeError(f"module 'randgen' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
