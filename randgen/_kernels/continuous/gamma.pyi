# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

SHAPE_SCALE: tuple[Any, ...]
GAMMA: dict[Any, Any]
CHISQUARE: Law
LOG_GAMMA: Law
