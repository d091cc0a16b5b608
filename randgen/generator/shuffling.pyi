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
        """Put the items of an array or a mutable sequence in random order, in place.

        Each of the n! orders is equally likely.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle. An array's slices along `axis` move whole. In a pandas Series the values move and
            the index stays.
        axis : int, default 0
            The axis of an ndarray along which to shuffle.

        Raises
        ------
        TypeError
            If `x` cannot be assigned to, or does not keep its items at the indexes from 0, as a DataFrame and
            most dicts do not.
        ValueError
            If an array is read-only or overlaps itself.
        numpy.exceptions.AxisError
            If the array has no such axis.
        NotImplementedError
            If `axis` is not 0 and `x` is not an ndarray.

        See Also
        --------
        permutation : A shuffled copy.
        permuted : Each row or column shuffled on its own.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_. From the same state, n items get the order of
        ``permutation(n)`` whatever they are, so data shuffled with the same seed stay aligned. A mask moves
        with its items.

        NumPy warns about a container whose items are views, and then repeats some of them. Here no item is
        lost or repeated. NumPy also swaps the columns of a DataFrame; to reorder its rows, use
        ``x.iloc[rng.permutation(len(x))]``.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> cards = list("ABCDE")
        >>> rng.shuffle(cards)
        >>> cards
        ['D', 'B', 'E', 'C', 'A']
        >>> x = np.arange(8).reshape(4, 2)
        >>> rng.shuffle(x)
        >>> x
        array([[6, 7],
               [2, 3],
               [4, 5],
               [0, 1]])
        """

    @overload
    def permutation(self, x: int | np.integer[Any], axis: int = ...) -> NDArray[np.int64]:
        """Return a copy of an array in random order, or a random order of a range.

        Each of the n! orders is equally likely.

        Parameters
        ----------
        x : int or array_like
            The items. An integer n stands for ``arange(n)``.
        axis : int, default 0
            The axis whose slices are reordered.

        Returns
        -------
        ndarray
            A new array with the shape and dtype of `x`, or of int64 for an integer.

        Raises
        ------
        numpy.exceptions.AxisError
            If `x` is a scalar but no integer, or has no such axis.

        See Also
        --------
        shuffle : The same, in place.
        permuted : Each row or column shuffled on its own.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_. The order depends on the length and not on the items.

        A masked array gives a masked array, in which each item keeps its mask. NumPy drops the mask.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.permutation(6)
        array([3, 1, 4, 2, 0, 5])
        >>> rng.permutation([[1, 2], [3, 4], [5, 6]])
        array([[5, 6],
               [3, 4],
               [1, 2]])
        """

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
        """Return a copy of an array in which each row or column is shuffled on its own.

        Parameters
        ----------
        x : array_like
            The items.
        axis : int, optional
            The axis along which items move: for a matrix, 1 shuffles within each row. By default all items
            are shuffled together.
        out : ndarray, optional
            An array with the shape of `x` to fill and return. It may be `x` itself.

        Returns
        -------
        ndarray
            `out`, or a new array with the shape and dtype of `x`.

        Raises
        ------
        ValueError
            If `out` has another shape, is read-only or overlaps itself.
        TypeError
            If `out` is not an array, cannot hold the dtype of `x`, or has no mask while `x` has masked items.
        numpy.exceptions.AxisError
            If `x` has no such axis.

        See Also
        --------
        permutation : Whole rows or columns reordered.
        shuffle : Whole rows or columns reordered in place.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_.

        A masked array gives a masked array, in which each item keeps its mask. NumPy drops the mask.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> x = np.arange(10).reshape(2, 5)
        >>> rng.permuted(x, axis=1)
        array([[3, 1, 4, 2, 0],
               [8, 9, 7, 5, 6]])
        >>> rng.permuted(x)
        array([[8, 0, 2, 3, 6],
               [1, 7, 5, 9, 4]])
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
