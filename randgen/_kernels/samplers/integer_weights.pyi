# Made by tools/make_stubs.py. Do not edit.
from typing import Any

TOTAL: int
def integer_shares(weights: Any, name: Any = ...) -> Any: ...
