# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task

def is_symmetric(cov: Any, tolerance: float) -> Any: ...
class Cholesky(Task):
    rank: int
    def __init__(self, cov: Any, pivoting: bool, strict: bool) -> None: ...
class Correlated(Task):
    def __init__(self, mean: Any, factor: Any, triangular: bool, result: Any) -> None: ...
