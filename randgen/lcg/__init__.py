"""The theory of linear congruential generators, x' = (a x + c) mod m, for any m from 2 to 2^64.

`PRESETS` maps the names "randu", "minstd", "glibc" and "mmix" to the named tuples ``(m, a, c)`` of those
well-known generators. `randgen.LCG` runs a generator.
"""

from randgen.lcg._full_period import FullPeriodCheck, FullPeriodTable, check_full_period
from randgen.lcg._parameters import PRESETS
from randgen.lcg._period import is_primitive_root, period, tail_length
from randgen.lcg._search import Multiplier, search_multipliers
from randgen.lcg._spectral import SpectralResult, spectral_test

__all__ = [
    "PRESETS",
    "FullPeriodCheck",
    "FullPeriodTable",
    "Multiplier",
    "SpectralResult",
    "check_full_period",
    "is_primitive_root",
    "period",
    "search_multipliers",
    "spectral_test",
    "tail_length",
]
