# Made by tools/make_stubs.py. Do not edit.
from typing import Any

CENTRE_HALF_WIDTH: Any
NAMES: tuple[Any, ...]
def fused(a: Any, b: Any, c: Any) -> Any: ...
def apply(name: str, values: Any) -> Any: ...
