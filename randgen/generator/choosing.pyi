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
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Integer
from randgen.generator.hints import Item
from randgen.generator.hints import Real
from randgen.generator.hints import Size

class Choosing(Base):
    @overload
    def choice(self, a: Integer, size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> int:
        """Draw items from an array or a range, with or without replacement.

        Parameters
        ----------
        a : int or array_like
            The items to choose from. An integer n stands for ``arange(n)``, which is not built, and may be up
            to ``2**63 - 1``.
        size : int or tuple of ints, optional
            The shape of the sample. By default one item is drawn.
        replace : bool, default True
            Whether an item can be drawn again.
        p : 1-D array_like of floats, optional
            The probability of each item; by default all are equal. They must sum to 1 within the square root
            of their dtype's epsilon. Without replacement, each next item is drawn in proportion to `p` among
            those left.
        axis : int, default 0
            The axis of `a` along which the items lie.
        shuffle : bool, default True
            Without replacement and without `p`, False saves time by leaving the sample in an order that is
            not random.

        Returns
        -------
        scalar or ndarray
            Without `size`, one item: an int for an integer `a`, else an element or a slice of the array. With
            it, an array in which the axes of `size` take the place of `axis`.

        Raises
        ------
        ValueError
            If there is nothing to choose from; `p` has the wrong length or sum, or a negative, infinite or
            NaN item; or a sample without replacement is larger than the number of items that can be drawn.

        See Also
        --------
        categorical : Weights that need not sum to 1, or differ from row to row.
        subsets : Many samples without replacement in one call.
        randgen.AliasTable : Faster for many calls with the same probabilities.

        Notes
        -----
        Equal probabilities use Lemire's method [1]_, or Floyd's [2]_ without replacement, whose memory grows
        with the sample alone. With `p`, up to 2048 items use an alias table [3]_, and more use inversion.
        With `p` and without replacement, the sample is the first arrivals of exponential clocks with rates
        `p` [4]_.

        If `a` is a masked array then so is the result: a masked item is drawn like any other, and stays
        masked. Pass ``a.compressed()`` to draw visible items only. A masked probability counts as 0. NumPy
        ignores both masks.

        References
        ----------
        .. [1] D. Lemire, "Fast random integer generation in an interval", ACM Transactions on Modeling and
           Computer Simulation 29(1), article 3, 2019.
        .. [2] J. Bentley and B. Floyd, "Programming pearls: a sample of brilliance", Communications of the
           ACM 30(9), 754-757, 1987.
        .. [3] A. J. Walker, "An efficient method for generating discrete random variables with general
           distributions", ACM Transactions on Mathematical Software 3(3), 253-256, 1977.
        .. [4] P. S. Efraimidis and P. G. Spirakis, "Weighted random sampling with a reservoir", Information
           Processing Letters 97(5), 181-185, 2006.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.choice(["a", "b", "c"], 6, p=[0.2, 0.3, 0.5]).tolist()
        ['c', 'a', 'c', 'b', 'b', 'c']
        >>> rng.choice(10**12, 2, replace=False)
        array([874947579547, 586084778786])

        Two different rows of a matrix:

        >>> rng.choice([[1, 2], [3, 4], [5, 6]], 2, replace=False)
        array([[3, 4],
               [1, 2]])
        """

    @overload
    def choice(self, a: NDArray[Item], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Item | NDArray[Item]: ...
    @overload
    def choice(self, a: Sequence[bool], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.bool: ...
    @overload
    def choice(self, a: Sequence[int], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.int64: ...
    @overload
    def choice(self, a: Sequence[float], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.float64: ...
    @overload
    def choice(self, a: Sequence[str], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.str_: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[object], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Any: ...
    @overload
    def choice(self, a: Integer, size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: NDArray[Item], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[Item]: ...
    @overload
    def choice(self, a: Sequence[bool], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.bool]: ...
    @overload
    def choice(self, a: Sequence[int], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: Sequence[float], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.float64]: ...
    @overload
    def choice(self, a: Sequence[str], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.str_]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[object], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[Any]: ...
    def subsets(self, n: SupportsIndex, k: SupportsIndex, size: Size | None = ..., *, weights: ArrayLike | None = ...) -> NDArray[np.int64]:
        """Draw k of the numbers 0 to n - 1 without replacement, anew in each row.

        A row is in the order of successive draws, so its first j items are a sample of j. With `weights` w,
        the probability of the row (a, b, ...) is::

            w[a] / sum(w) * w[b] / (sum(w) - w[a]) * ...

        Parameters
        ----------
        n : int
            The size of the population, from 0 to ``2**63 - 1``.
        k : int
            The size of each sample, from 0 to `n`.
        size : int or tuple of ints, optional
            The shape of the result without its last axis, to which the rows of `weights` broadcast. By
            default one row is drawn, or one for each row of `weights`.
        weights : array_like of floats, optional
            Finite weights from 0, with shape ``(n,)`` or ``(..., n)``. They need not sum to 1. By default all
            are equal.

        Returns
        -------
        ndarray
            An int64 array with shape ``size + (k,)``.

        Raises
        ------
        ValueError
            If `n` or `k` is out of range or masked; a weight is negative, infinite or NaN; a row has fewer
            than `k` positive weights; or the shapes do not agree.
        TypeError
            If `n` or `k` is not an integer.

        See Also
        --------
        choice : One sample, of any items.
        permuted : Whole rows in a random order.

        Notes
        -----
        Without weights, a row is the start of a Fisher-Yates shuffle [1]_, in time and memory that grow with
        `k` alone. With them, each draw descends a tree of sums [2]_: a row of weights costs O(n) steps, and
        a sample O(k log n) more.

        An item with a weight of 0 or a masked weight is never drawn. The chance that an item is somewhere in
        the sample is not proportional to its weight, unless `k` is 1.

        NumPy has no such method. A row has the law of ``choice(n, k, replace=False, p=w / sum(w))``.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.
        .. [2] C. K. Wong and M. C. Easton, "An efficient method for weighted sampling without replacement",
           SIAM Journal on Computing 9(1), 111-113, 1980.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Three hands of five cards, each from a full deck:

        >>> rng.subsets(52, 5, size=3)
        array([[20, 41, 10, 13, 31],
               [49, 40, 42, 14, 16],
               [41,  8, 42, 44,  5]])

        The first two places in two races, from each runner's strength:

        >>> rng.subsets(4, 2, weights=[[100, 10, 1, 1], [0, 1, 10, 100]])
        array([[0, 1],
               [3, 2]])
        """

    @overload
    def categorical(self, weights: Sequence[Real] | None = ..., size: None = ..., *, logits: Sequence[Real] | None = ...) -> int:
        """Draw an index for each row of weights or of logits.

        The probability of index i is::

            P(i) = weights[i] / sum(weights)    or    exp(logits[i]) / sum(exp(logits))

        Parameters
        ----------
        weights : array_like of floats, optional
            Finite weights from 0, along the last axis. They need not sum to 1.
        size : int or tuple of ints, optional
            The shape of the result, to which the rows broadcast. By default each row gives one index.
        logits : array_like of floats, optional
            The logarithms of the weights, in their place. Each is finite or -inf.

        Returns
        -------
        int or ndarray
            An int for a single row without `size`, else an int64 array.

        Raises
        ------
        ValueError
            If an item is NaN or out of range, a row gives no index a chance, or the shapes do not agree.
        TypeError
            Unless exactly one of `weights` and `logits` is given.

        See Also
        --------
        choice : Items in place of indexes, or without replacement.
        multinomial : The counts of many draws.

        Notes
        -----
        The algorithm is inversion of each row's running sums [1]_. An index with a weight of 0, a logit of
        -inf or a mask is never drawn.

        NumPy has no such method.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.categorical([1, 0, 3], size=8)
        array([2, 0, 2, 2, 2, 2, 2, 0])
        >>> rng.categorical(logits=[[0, -np.inf, 1], [-np.inf, 5, -np.inf]])
        array([2, 1])
        """

    @overload
    def categorical(self, weights: Sequence[Sequence[Real]] | None = ..., size: None = ..., *, logits: Sequence[Sequence[Real]] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def categorical(self, weights: ArrayLike | None = ..., size: None = ..., *, logits: ArrayLike | None = ...) -> int | NDArray[np.int64]: ...
    @overload
    def categorical(self, weights: ArrayLike | None = ..., size: Size = ..., *, logits: ArrayLike | None = ...) -> NDArray[np.int64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the hyperexponential distribution, a mixture of exponentials.

        The density is::

            f(x) = sum(weights rates exp(-rates x)) / sum(weights),    x >= 0

        Parameters
        ----------
        weights : 1-D array_like of floats
            The weight of each component, finite and at least 0. They need not sum to 1, and a masked weight
            counts as 0.
        rates : 1-D array_like of floats
            The rate of each component, finite and above 0. Its mean is 1 over its rate.
        size : int or tuple of ints, optional
            The shape of the result. By default one value is drawn.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None, else an array of `dtype`.

        Raises
        ------
        ValueError
            If an item is NaN or out of range, all weights are 0, a rate is masked, or the lengths differ.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The component comes from an alias table [1]_, and its exponential from the ziggurat [2]_.

        NumPy has no such method.

        References
        ----------
        .. [1] A. J. Walker, "An efficient method for generating discrete random variables with general
           distributions", ACM Transactions on Mathematical Software 3(3), 253-256, 1977.
        .. [2] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Service times, of which one in ten is slow:

        >>> rng.hyperexponential([0.9, 0.1], [2.0, 0.05], size=4).round(3)
        array([0.18 , 0.474, 0.329, 0.039])
        """

    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
