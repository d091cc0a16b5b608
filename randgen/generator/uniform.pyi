# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for uniform floats, integers and bytes."""

from typing import Any
from typing import overload
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Uniform(Base):
    @overload
    def random(self, size: None = ..., dtype: DTypeLike = ..., out: None = ...) -> float:
        """Uniform floats in [0, 1): 52 random bits for float64, 24 for float32."""

    @overload
    def random(self, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def random(self, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def uniform(self, low: float = ..., high: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Uniform floats in [low, high). Rounding never gives `high`, unless it equals `low`."""

    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., dtype: DTypeLike = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> Any:
        """Integers in [low, high), or in [0, low) without `high`, all exactly as likely.

        `endpoint=True` includes the upper bound. `dtype` is any integer type or bool, and changes no value.
        """

    def bernoulli(self, p: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any:
        """1 with probability `p`, else 0, as any integer type or bool."""

    def bytes(self, length: SupportsIndex) -> bytes:
        """`length` random bytes. Eight bytes take one position, and a part of eight takes a whole one."""
