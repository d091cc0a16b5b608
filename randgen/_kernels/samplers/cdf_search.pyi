# Made by tools/make_stubs.py. Do not edit.
from typing import Any

def search_law(cells: Cells, search: str) -> Any: ...
class Cells:
    upper: Any
    start: Any
    rows: Any
    def __init__(self, upper: Any, buckets: int, rows: Any = ..., origin: int = ...) -> None: ...
    def guide(self) -> Any: ...
