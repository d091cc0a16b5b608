# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law
from randgen._driver.stream import Stream

FREE_THREADED_BUILD: Any
def immortalise(*items: Any) -> None: ...
def draw(stream: Stream, law: Law, parameters: tuple[Any, ...], size: Any = ..., dtype: Any = ..., out: Any = ...) -> Any: ...
