# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for uniform floats, integers and bytes."""

import builtins
from typing import Any
from typing import Literal
from typing import overload
from typing import SupportsIndex
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Real
from randgen.generator.hints import Size
from randgen.generator.hints import Whole

class Uniform(Base):
    @overload
    def random(self, size: None = ..., dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw floats uniformly from [0, 1).

        The density is 1 on that interval.

        Parameters
        ----------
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
            If `size` and `out` do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        uniform : Any other interval.

        Notes
        -----
        Over the default bit generator, `ARS` [1]_, a float64 is ``(k + 1/2) / 2**52`` for 52 random bits k,
        so it is never 0. NumPy's has 53 random bits, and can be 0. A float32 has 24 random bits.

        References
        ----------
        .. [1] J. K. Salmon, M. A. Moraes, R. O. Dror and D. E. Shaw, "Parallel random numbers: as easy as 1,
           2, 3", Proceedings of the International Conference for High Performance Computing, Networking,
           Storage and Analysis (SC11), 2011.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.random(3).round(3)
        array([0.911, 0.011, 0.858])
        >>> rng.random((2, 2), dtype=np.float32).dtype
        dtype('float32')
        """

    @overload
    def random(self, size: Size = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def random(self, size: Size = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def random(self, size: Size = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def random(self, size: None = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def random(self, size: None = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def random(self, size: None = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def uniform(self, low: Real = ..., high: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw floats uniformly from [low, high).

        The density is::

            f(x) = 1 / (high - low),    low <= x < high

        Parameters
        ----------
        low : float or array_like of floats, default 0
            The lower bound, which is included.
        high : float or array_like of floats, default 1
            The upper bound, at least `low`.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `high` is below `low`, or the shapes do not agree.
        OverflowError
            If ``high - low`` is infinite or NaN.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        integers : Whole numbers.

        Notes
        -----
        A value is ``low + (high - low) * U`` for a uniform U. A masked bound gives a masked element.

        NumPy's method lacks `dtype` and `out`. Its rounding can give `high`; here that happens only if `high`
        equals `low`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.uniform(-1, 1, size=3).round(3)
        array([ 0.823, -0.979,  0.717])
        >>> rng.uniform([0, 10], [1, 20]).round(3)
        array([ 0.423, 13.768])
        """

    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def uniform(self, low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: type[np.int64] = ..., endpoint: bool = ..., *, out: None = ...) -> np.int64:
        """Draw integers uniformly from [low, high).

        Each has probability exactly ``1 / (high - low)``.

        Parameters
        ----------
        low : int or array_like of ints
            The least value. Without `high` it is the upper bound instead, and the least value is 0. A float
            is truncated.
        high : int or array_like of ints, optional
            One more than the greatest value; with `endpoint`, the greatest value.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the bounds broadcast to.
        dtype : dtype, default int64
            Any integer type, or bool.
        endpoint : bool, default False
            Whether `high` itself can be drawn.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        numpy.integer or ndarray
            A scalar of `dtype` if `size` and `out` are None and the bounds are scalars, else an array. The
            dtypes ``int`` and ``bool`` give Python's own scalars.

        Raises
        ------
        ValueError
            If the range is empty or does not fit `dtype`, a bound is NaN, the shapes do not agree, or a bound
            has masked items and `out` has no mask.
        OverflowError
            If a bound is infinite.
        TypeError
            If a bound is not a number, `dtype` is not an integer type or bool, or `out` has another type.

        See Also
        --------
        choice : Integers with given probabilities, or without replacement.

        Notes
        -----
        The algorithm is Lemire's multiplication with rejection [1]_. A masked bound gives a masked element.

        NumPy's method lacks `out`, and its values change with `dtype`. Here they do not.

        References
        ----------
        .. [1] D. Lemire, "Fast random integer generation in an interval", ACM Transactions on Modeling and
           Computer Simulation 29(1), article 3, 2019.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.integers(10, size=5)
        array([3, 7, 1, 2, 5])
        >>> rng.integers(1, 6, size=5, dtype="uint8", endpoint=True)
        array([6, 5, 5, 2, 2], dtype=uint8)
        >>> rng.integers([0, 100], [10, 200])
        array([  8, 114])
        """

    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: type[bool] = ..., endpoint: bool = ..., *, out: None = ...) -> bool: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: type[int] = ..., endpoint: bool = ..., *, out: None = ...) -> int: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: type[Whole] | np.dtype[Whole] = ..., endpoint: bool = ..., *, out: None = ...) -> Whole: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["bool"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.bool: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["int8"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.int8: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["int16"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.int16: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["int32"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.int32: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["int64"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.int64: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["uint8"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.uint8: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["uint16"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.uint16: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["uint32"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.uint32: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: Literal["uint64"] = ..., endpoint: bool = ..., *, out: None = ...) -> np.uint64: ...
    @overload
    def integers(self, low: Real, high: Real | None = ..., size: None = ..., dtype: DTypeLike | None = ..., endpoint: bool = ..., *, out: None = ...) -> int | np.integer[Any] | np.bool: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: type[np.int64] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: type[bool] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: type[int] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: type[Whole] | np.dtype[Whole] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[Whole]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["bool"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["int8"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["int16"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["int32"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["int64"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["uint8"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["uint16"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["uint32"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: Literal["uint64"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: Size = ..., dtype: DTypeLike | None = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.integer[Any] | np.bool]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: type[np.int64] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: type[bool] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: type[int] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: type[Whole] | np.dtype[Whole] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[Whole]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["bool"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["int8"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["int16"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["int32"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["int64"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["uint8"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["uint16"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["uint32"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: Literal["uint64"] = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def integers(self, low: ArrayLike, high: ArrayLike | None = ..., size: None = ..., dtype: DTypeLike | None = ..., endpoint: bool = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.integer[Any] | np.bool]: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: type[np.int64] = ..., out: None = ...) -> int:
        """Draw from the Bernoulli distribution: 1 with probability `p`, else 0.

        Parameters
        ----------
        p : float or array_like of floats
            The probability of 1, from 0 to 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `p`.
        dtype : dtype, default int64
            Any integer type, or bool.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            A scalar if `size` and `out` are None and `p` is a scalar, else an array of `dtype`. The scalar is
            an int, unless `dtype` asks for another type.

        Raises
        ------
        ValueError
            If `p` is outside [0, 1] or NaN, or the shapes do not agree.
        TypeError
            If `dtype` is not an integer type or bool, or `out` has another type.

        Notes
        -----
        A value is ``floor(U + p)`` for a uniform U, so with the same seed it never falls as `p` rises. A
        masked `p` gives a masked element.

        NumPy has no such method. The law is that of ``binomial(1, p)``.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.bernoulli(0.3, size=8)
        array([1, 0, 1, 0, 0, 1, 0, 0])
        >>> rng.bernoulli([0.1, 0.9], dtype=bool)
        array([False,  True])
        """

    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: type[bool] = ..., out: None = ...) -> bool: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: type[int] = ..., out: None = ...) -> int: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: type[Whole] | np.dtype[Whole] = ..., out: None = ...) -> Whole: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["bool"] = ..., out: None = ...) -> np.bool: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["int8"] = ..., out: None = ...) -> np.int8: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["int16"] = ..., out: None = ...) -> np.int16: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["int32"] = ..., out: None = ...) -> np.int32: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["int64"] = ..., out: None = ...) -> np.int64: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["uint8"] = ..., out: None = ...) -> np.uint8: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["uint16"] = ..., out: None = ...) -> np.uint16: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["uint32"] = ..., out: None = ...) -> np.uint32: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: Literal["uint64"] = ..., out: None = ...) -> np.uint64: ...
    @overload
    def bernoulli(self, p: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> int | np.integer[Any] | np.bool: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: type[np.int64] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: type[bool] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: type[int] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: type[Whole] | np.dtype[Whole] = ..., out: NDArray[Any] | None = ...) -> NDArray[Whole]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["bool"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["int8"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["int16"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["int32"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["int64"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["uint8"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["uint16"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["uint32"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: Literal["uint64"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.integer[Any] | np.bool]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: type[np.int64] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: type[bool] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: type[int] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: type[Whole] | np.dtype[Whole] = ..., out: NDArray[Any] | None = ...) -> NDArray[Whole]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["bool"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.bool]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["int8"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int8]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["int16"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int16]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["int32"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int32]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["int64"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["uint8"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint8]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["uint16"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint16]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["uint32"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint32]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: Literal["uint64"] = ..., out: NDArray[Any] | None = ...) -> NDArray[np.uint64]: ...
    @overload
    def bernoulli(self, p: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.integer[Any] | np.bool]: ...
    def bytes(self, length: SupportsIndex) -> builtins.bytes:
        """Draw random bytes.

        Each byte is uniform on 0 to 255.

        Parameters
        ----------
        length : int
            The number of bytes, at least 0.

        Returns
        -------
        bytes
            A string of `length` bytes.

        Raises
        ------
        ValueError
            If `length` is negative or masked.
        TypeError
            If `length` is not an integer.

        Notes
        -----
        Bytes are drawn eight at a time, and what a call leaves of its last eight is dropped. So two calls
        give the bytes of one longer call only if the first length is a multiple of 8. They are not fit for
        cryptography: use `secrets`.

        NumPy truncates a float `length`, which is refused here.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.bytes(4).hex()
        '12b0be0c'
        """
