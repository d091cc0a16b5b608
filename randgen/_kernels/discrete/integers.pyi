# Made by tools/make_stubs.py. Do not edit.
from typing import Any

INTEGERS: tuple[Any, ...]
UNCHECKED: tuple[Any, ...]
