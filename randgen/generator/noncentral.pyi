# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for noncentral laws."""

from typing import Any
from typing import overload
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Noncentral(Base):
    @overload
    def noncentral_chisquare(self, df: float, nonc: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Sums of the squares of `df` unit normals, the squares of whose means add up to `nonc`."""

    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def noncentral_f(self, dfnum: float, dfden: float, nonc: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Fisher's F with `noncentral_chisquare(dfnum, nonc)` in its numerator."""

    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
