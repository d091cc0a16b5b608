"""The theory of linear congruential generators, x' = (a x + c) mod m, for any m from 2 to 2^64."""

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
