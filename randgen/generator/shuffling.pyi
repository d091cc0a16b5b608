# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods that reorder. Each gives the order that `permutation(n)` would, and takes n positions."""

from typing import Any
from numpy.typing import NDArray
from randgen.generator.base import Base

class Shuffling(Base):
    def shuffle(self, x: Any, axis: int = ...) -> None:
        """Puts an array's slices along `axis`, or a mutable sequence's items, in random order, in place."""

    def permutation(self, x: Any, axis: int = ...) -> NDArray[Any]:
        """A copy of `x` shuffled along `axis`. An integer stands for `arange(x)`."""

    def permuted(self, x: Any, *, axis: int | None = ..., out: NDArray[Any] | None = ...) -> NDArray[Any]:
        """A copy of `x` in which each lane along `axis` is shuffled anew; without `axis`, all of it is.

        `out` takes the result, and may be `x`. Each item takes one position.
        """
