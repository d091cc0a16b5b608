# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law
from randgen._kernels.core.law import Parameter

MEAN: Parameter
POISSON: dict[Any, Any]
SUCCESSES: Parameter
NEGATIVE_BINOMIAL: Law
