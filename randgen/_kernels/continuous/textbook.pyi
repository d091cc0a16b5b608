# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law
from randgen._kernels.core.law import Parameter

SCALE: Parameter
NORMAL: dict[Any, Any]
CAUCHY: dict[Any, Any]
EXPONENTIAL: dict[Any, Any]
GAMMA: dict[Any, Any]
ALPHA: Parameter
EXPONENTIAL_POWER: Law
def shape_from(least: Any, method: Any) -> Any: ...
