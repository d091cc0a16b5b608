# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
from typing import Any
from numpy.typing import NDArray
from randgen.generator.base import Base

class Shuffling(Base):
    def shuffle(self, x: Any, axis: int = ...) -> None: ...
    def permutation(self, x: Any, axis: int = ...) -> NDArray[Any]: ...
    def permuted(self, x: Any, *, axis: int | None = ..., out: NDArray[Any] | None = ...) -> NDArray[Any]: ...
