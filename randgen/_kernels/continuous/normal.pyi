# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.law import Law

NORMAL: dict[Any, Any]
LOGNORMAL: Law
