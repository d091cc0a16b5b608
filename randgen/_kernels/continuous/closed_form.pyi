# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

TRIANGLE_PROBLEMS: tuple[Any, ...]
CAUCHY: dict[Any, Any]
LAPLACE: Law
LOGISTIC: Law
TRIANGULAR: Law
