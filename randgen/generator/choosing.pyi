# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods that choose among given outcomes."""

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
    def choice(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Any:
        """Items of `a` along `axis`, or of `arange(a)` for an integer, with probabilities `p` or all alike.

        With replacement a value takes one position. Without, `p` gives each next item its chance among those
        left; and without `p`, `shuffle=False` saves time by leaving the sample in an order that is not
        random.
        """

    def categorical(self, weights: ArrayLike | None = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, logits: ArrayLike | None = ...) -> Any:
        """For each row along the last axis, an index drawn in proportion to `weights`, or to exp(`logits`).

        The rows broadcast to `size` as other methods' parameters do, and a value takes one position.
        """

    @overload
    def hyperexponential(self, weights: float, rates: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """An exponential with rate `rates[i]`, where phase i is drawn in proportion to `weights[i]`."""

    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
