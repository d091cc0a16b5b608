# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from numpy.typing import NDArray

def stretch(uniforms: NDArray[Any], ends: NDArray[Any], points: NDArray[Any], weight: NDArray[Any] | None = ...) -> Any: ...
