# Made by tools/make_stubs.py. Do not edit.
from typing import Any

def examine(z: Any, mean: float, p: float = ..., f: float = ...) -> Any: ...
