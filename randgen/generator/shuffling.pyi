# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods that reorder. Each gives the order that `permutation(n)` would, and takes n positions."""

from typing import Any
from typing import overload
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Item
from randgen.generator.hints import Out
from randgen.generator.hints import Shuffleable

class Shuffling(Base):
    def shuffle(self, x: Shuffleable, axis: int = ...) -> None:
        """Puts an array's slices along `axis`, or a mutable sequence's items, in random order, in place."""

    @overload
    def permutation(self, x: int | np.integer[Any], axis: int = ...) -> NDArray[np.int64]:
        """A copy of `x` shuffled along `axis`. An integer stands for `arange(x)`."""

    @overload
    def permutation(self, x: NDArray[Item], axis: int = ...) -> NDArray[Item]: ...
    @overload
    def permutation(self, x: Sequence[bool], axis: int = ...) -> NDArray[np.bool]: ...
    @overload
    def permutation(self, x: Sequence[int], axis: int = ...) -> NDArray[np.int64]: ...
    @overload
    def permutation(self, x: Sequence[float], axis: int = ...) -> NDArray[np.float64]: ...
    @overload
    def permutation(self, x: Sequence[str], axis: int = ...) -> NDArray[np.str_]: ...
    @overload
    def permutation(self, x: ArrayLike | Sequence[object], axis: int = ...) -> NDArray[Any]: ...
    @overload
    def permuted(self, x: NDArray[Item], *, axis: int | None = ..., out: None = ...) -> NDArray[Item]:
        """A copy of `x` in which each lane along `axis` is shuffled anew; without `axis`, all of it is.

        `out` takes the result, and may be `x`. Each item takes one position.
        """

    @overload
    def permuted(self, x: Sequence[bool], *, axis: int | None = ..., out: None = ...) -> NDArray[np.bool]: ...
    @overload
    def permuted(self, x: Sequence[int], *, axis: int | None = ..., out: None = ...) -> NDArray[np.int64]: ...
    @overload
    def permuted(self, x: Sequence[float], *, axis: int | None = ..., out: None = ...) -> NDArray[np.float64]: ...
    @overload
    def permuted(self, x: Sequence[str], *, axis: int | None = ..., out: None = ...) -> NDArray[np.str_]: ...
    @overload
    def permuted(self, x: ArrayLike | Sequence[object], *, axis: int | None = ..., out: None = ...) -> NDArray[Any]: ...
    @overload
    def permuted(self, x: ArrayLike | Sequence[object], *, axis: int | None = ..., out: Out) -> Out: ...
