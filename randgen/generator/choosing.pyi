# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
from typing import Any
from typing import overload
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Choosing(Base):
    def choice(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Any: ...
    def categorical(self, weights: ArrayLike | None = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, logits: ArrayLike | None = ...) -> Any: ...
    @overload
    def hyperexponential(self, weights: float, rates: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
