# Made by tools/make_stubs.py. Do not edit.
from typing import Any

BINOMIAL: dict[Any, Any]
