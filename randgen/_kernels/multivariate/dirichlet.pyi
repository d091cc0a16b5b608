# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task

class Dirichlet(Task):
    def __init__(self, alphas: Any, numbers: Any, result: Any) -> None: ...
