# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from numpy.typing import NDArray
from randgen._kernels.core.row_task import Task

class Shuffle(Task):
    def __init__(self, lanes: NDArray[Any]) -> None: ...
class Order(Task):
    def __init__(self, result: Any) -> None: ...
