# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from numpy.typing import NDArray

LEAF_SIZE: int
def moments(values: NDArray[Any]) -> Any: ...
def merge(left: tuple[Any, ...], right: tuple[Any, ...]) -> Any: ...
