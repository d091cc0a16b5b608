# Made by tools/make_stubs.py. Do not edit.
from typing import Any

def digit_law(tables: Any, base: Any) -> Any: ...
