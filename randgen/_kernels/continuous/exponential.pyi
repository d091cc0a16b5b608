# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

SCALE: tuple[Any, ...]
EXPONENTIAL: dict[Any, Any]
GUMBEL: Law
PARETO: Law
POWER: Law
RAYLEIGH: Law
WEIBULL: Law
