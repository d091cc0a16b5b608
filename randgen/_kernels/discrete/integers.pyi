# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task

INTEGERS: tuple[Any, ...]
UNCHECKED: tuple[Any, ...]
SHORT_ITEMS: dict[Any, Any]
class Bytes(Task):
    ...
