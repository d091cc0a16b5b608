# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for noncentral laws."""

from typing import Any
from typing import overload
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Real
from randgen.generator.hints import Size

class Noncentral(Base):
    @overload
    def noncentral_chisquare(self, df: Real, nonc: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Sums of the squares of `df` unit normals, the squares of whose means add up to `nonc`."""

    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def noncentral_f(self, dfnum: Real, dfden: Real, nonc: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Fisher's F with `noncentral_chisquare(dfnum, nonc)` in its numerator."""

    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
