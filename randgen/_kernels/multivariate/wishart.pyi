# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task

class Wishart(Task):
    def __init__(self, dfs: Any, df_numbers: Any, factors: Any, factor_numbers: Any, inverse: bool, result: Any) -> None: ...
