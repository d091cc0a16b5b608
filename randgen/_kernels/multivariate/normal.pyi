# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task

class Correlated(Task):
    def __init__(self, means: Any, mean_numbers: Any, factors: Any, factor_numbers: Any, triangular: bool, result: Any) -> None: ...
