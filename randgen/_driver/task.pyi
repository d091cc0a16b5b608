# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.row_task import Task
from randgen._driver.stream import Stream

def perform(stream: Stream, task: Task) -> Any: ...
