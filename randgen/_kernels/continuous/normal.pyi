# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

NORMAL: dict[Any, Any]
LOGNORMAL: Law
