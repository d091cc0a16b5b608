# Made by tools/make_stubs.py. Do not edit.
from typing import Any

REGISTERS: int
OPERATIONS: tuple[Any, ...]
def program_law(instructions: Any, constants: Any) -> Any: ...
class Compiled:
    ...
