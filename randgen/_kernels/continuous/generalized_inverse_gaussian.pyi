# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

PROBLEMS: tuple[Any, ...]
GENERALIZED_INVERSE_GAUSSIAN: Law
