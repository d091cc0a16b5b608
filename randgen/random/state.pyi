# mypy: disable-error-code="assignment, override, overload-overlap"
"""NumPy's legacy interface on randgen's kernels."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np
from numpy.random import BitGenerator, SeedSequence
from numpy.typing import ArrayLike, DTypeLike, NDArray

from randgen._driver.stream import Stream
from randgen.generator import Generator
from randgen.generator.hints import Float32, Float64, Integer, Item, Real, Size, Whole

_Floats: TypeAlias = NDArray[np.float64]
_Ints: TypeAlias = NDArray[np.int64]
_State: TypeAlias = tuple[str, NDArray[np.uint32], int, int, float]
_Out = TypeVar("_Out", bound=NDArray[np.floating[Any]])

_generator: Generator

class RandomState(np.random.RandomState):
    """NumPy's legacy generator class, for code that cannot take a `Generator`, such as scikit-learn.

    It gives the values of a `randgen.Generator` over the same bit generator, and is as reproducible. A method
    that both have is the Generator's own, with its help.

    Parameters
    ----------
    seed : None, int, array_like of ints, SeedSequence or BitGenerator, optional
        A bit generator is shared. Anything else seeds a new `randgen.ARS`; None does so from fresh entropy.

    Raises
    ------
    TypeError
        If `seed` is of none of these kinds.
    ValueError
        If `seed` is empty, or holds a negative or a masked item.

    Notes
    -----
    A seed gives other values than in NumPy, and may be 2^32 or more.

    Examples
    --------
    >>> import randgen
    >>> state = randgen.random.RandomState(42)
    >>> state.randn(3).round(3)
    array([0.873, 1.028, 0.369])
    >>> randgen.default_rng(42).standard_normal(3).round(3)
    array([0.873, 1.028, 0.369])
    """

    _stream: Stream
    def __init__(self, seed: ArrayLike | SeedSequence | BitGenerator | None = None) -> None: ...
    def __setstate__(self, state: _State | Mapping[str, Any]) -> None:
        """Takes what `__getstate__` or `get_state` gave, or a pickle's fields."""

    def seed(self, seed: ArrayLike | SeedSequence | None = None) -> None:
        """Start again from a seed, on a new bit generator of the present kind.

        Parameters
        ----------
        seed : None, int, array_like of ints or SeedSequence, optional
            Non-negative integers of any size. None takes fresh entropy.

        Raises
        ------
        TypeError
            If `seed` holds anything but integers.
        ValueError
            If `seed` is empty, or holds a negative or a masked item.

        Notes
        -----
        NumPy reseeds the bit generator in place. Here, whatever shares the old one goes on undisturbed.

        Examples
        --------
        >>> import randgen
        >>> state = randgen.random.RandomState()
        >>> state.seed(42)
        >>> round(state.rand(), 3)
        0.326
        """

    @overload
    def get_state(self, legacy: Literal[False]) -> dict[str, Any]:
        """The place in the stream, for `set_state` to go back to.

        Parameters
        ----------
        legacy : bool, optional
            Whether to return a tuple in the form of NumPy's, or else a dict.

        Returns
        -------
        tuple or dict
            For an ARS the tuple is ``("ARS", words, position, 0, 0.0)``. `words` holds the key as four 32-bit
            words and then the stream version, and `position` counts the values drawn. Any other bit generator
            gives what it does in NumPy: a dict, unless it is an MT19937.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> values = random.rand(3)
        >>> name, words, position, _, _ = random.get_state()
        >>> name, position
        ('ARS', 3)
        """

    @overload
    def get_state(self, legacy: bool = True) -> _State | dict[str, Any]: ...
    def set_state(self, state: Sequence[Any] | Mapping[str, Any]) -> None:
        """Go back to a place in a stream.

        Parameters
        ----------
        state : tuple or dict
            What `get_state` returned, over the same kind of bit generator.

        Raises
        ------
        TypeError
            If `state` is neither a tuple nor a dict.
        ValueError
            If it is malformed or masked, or is of another kind of bit generator, as one saved by
            `numpy.random` is.

        Examples
        --------
        >>> from randgen import random
        >>> saved = random.get_state()
        >>> first = random.rand()
        >>> random.set_state(saved)
        >>> random.rand() == first
        True
        """

    @overload
    def rand(self) -> float:
        """Uniform floats in [0, 1), with the dimensions as arguments.

        Parameters
        ----------
        *args : int
            The length of each axis of the result.

        Returns
        -------
        float or ndarray of float64
            A float without arguments.

        Raises
        ------
        TypeError
            If a length is not an integer. `random_sample` takes a tuple.
        ValueError
            If a length is negative.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.rand(2, 3).round(3)
        array([[0.326, 0.31 , 0.401],
               [0.735, 0.07 , 0.473]])
        """

    @overload
    def rand(self, length: SupportsIndex, /, *args: SupportsIndex) -> _Floats: ...
    @overload
    def randn(self) -> float:
        """Normal values with mean 0 and standard deviation 1, with the dimensions as arguments.

        Parameters
        ----------
        *args : int
            The length of each axis of the result.

        Returns
        -------
        float or ndarray of float64
            A float without arguments.

        Raises
        ------
        TypeError
            If a length is not an integer. `standard_normal` takes a tuple.
        ValueError
            If a length is negative.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.randn(2, 3).round(3)
        array([[ 0.873,  1.028,  0.369],
               [ 0.665, -1.091,  1.238]])
        """

    @overload
    def randn(self, length: SupportsIndex, /, *args: SupportsIndex) -> _Floats: ...
    @overload
    def randint(self, low: Real, high: Real | None = None, size: None = None, *, dtype: type[bool]) -> bool:
        """Integers in [low, high), or in [0, low) without `high`, all exactly as likely.

        Parameters
        ----------
        low : int or array_like of ints
            The least value; without `high`, one more than the greatest. A float is truncated.
        high : int or array_like of ints, optional
            One more than the greatest value.
        size : int or tuple of ints, optional
            The shape of the result. By default, that to which the bounds broadcast.
        dtype : dtype, optional
            Any integer type or bool. The default gives a Python int, or an array of int64.

        Returns
        -------
        int or ndarray
            A scalar if the bounds are scalars and there is no `size`.

        Raises
        ------
        TypeError
            If `dtype` is not an integer type or bool.
        ValueError
            If the range is empty or does not fit `dtype`, a bound is NaN, or the shapes do not broadcast.
        OverflowError
            If a bound is infinite.

        Notes
        -----
        Unlike in NumPy, `dtype` changes no value, and the result is masked wherever a bound is.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.randint(1, 7, size=5)
        array([3, 6, 2, 2, 2])
        >>> random.randint(100)
        75
        """

    @overload
    def randint(
        self, low: Real, high: Real | None = None, size: None = None, dtype: type[int] = ...
    ) -> int: ...
    @overload
    def randint(
        self,
        low: Real,
        high: Real | None = None,
        size: None = None,
        *,
        dtype: type[Whole] | np.dtype[Whole],
    ) -> Whole: ...
    @overload
    def randint(
        self, low: Real, high: Real | None = None, size: None = None, dtype: DTypeLike = ...
    ) -> int | np.integer[Any] | np.bool: ...
    @overload
    def randint(
        self, low: ArrayLike, high: ArrayLike | None = None, size: Size | None = None, *, dtype: type[bool]
    ) -> NDArray[np.bool]: ...
    @overload
    def randint(
        self, low: ArrayLike, high: ArrayLike | None, size: Size | None, dtype: type[bool]
    ) -> NDArray[np.bool]: ...
    @overload
    def randint(
        self, low: ArrayLike, high: ArrayLike | None = None, size: Size | None = None, dtype: type[int] = ...
    ) -> _Ints: ...
    @overload
    def randint(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        size: Size | None = None,
        *,
        dtype: type[Whole] | np.dtype[Whole],
    ) -> NDArray[Whole]: ...
    @overload
    def randint(
        self,
        low: ArrayLike,
        high: ArrayLike | None,
        size: Size | None,
        dtype: type[Whole] | np.dtype[Whole],
    ) -> NDArray[Whole]: ...
    @overload
    def randint(
        self, low: ArrayLike, high: ArrayLike | None = None, size: Size | None = None, dtype: DTypeLike = ...
    ) -> NDArray[np.integer[Any] | np.bool]: ...
    @overload
    def random_integers(self, low: Real, high: Real | None = None, size: None = None) -> int:
        """Integers in [low, high], or in [1, low] without `high`. Deprecated, as in NumPy: use `randint`.

        Parameters
        ----------
        low : int or array_like of ints
            The least value; without `high`, the greatest.
        high : int or array_like of ints, optional
            The greatest value.
        size : int or tuple of ints, optional
            The shape of the result. By default, that to which the bounds broadcast.

        Returns
        -------
        int or ndarray of int64
            An int if the bounds are scalars and there is no `size`.

        Raises
        ------
        ValueError
            If the range is empty or does not fit int64.

        Warns
        -----
        DeprecationWarning
            Always.

        Notes
        -----
        A lone value is a Python int, where NumPy gives an int64.

        Examples
        --------
        >>> import warnings
        >>> from randgen import random
        >>> random.seed(42)
        >>> with warnings.catch_warnings(action="ignore"):
        ...     random.random_integers(6, size=5)
        array([3, 6, 2, 2, 2])
        """

    @overload
    def random_integers(
        self, low: ArrayLike, high: ArrayLike | None = None, size: Size | None = None
    ) -> _Ints: ...
    @overload
    def tomaxint(self, size: None = None) -> int:
        """Integers from 0 to 2^63 - 1, both included.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result.

        Returns
        -------
        int or ndarray of int64
            An int without `size`.

        Raises
        ------
        ValueError
            If `size` is negative.

        Examples
        --------
        >>> import randgen
        >>> randgen.random.RandomState(42).tomaxint()
        3007807409221972451
        """

    @overload
    def tomaxint(self, size: Size) -> _Ints: ...
    @overload
    def uniform(
        self,
        low: Real = 0.0,
        high: Real = 1.0,
        size: None = None,
        *,
        dtype: DTypeLike = ...,
        out: None = None,
    ) -> float:
        """Uniform floats from `low` towards `high`, with density 1 / abs(high - low).

        Parameters
        ----------
        low : float or array_like of floats, optional
            The bound that is included.
        high : float or array_like of floats, optional
            The bound that is left out. It may be the smaller, which `Generator.uniform` refuses.
        size : int or tuple of ints, optional
            The shape of the result. By default, that to which the bounds broadcast.
        dtype : {float64, float32}, optional
            The type of the result.
        out : ndarray, optional
            An array of that type to fill and return.

        Returns
        -------
        float or ndarray
            A float if the bounds are scalars and there is neither `size` nor `out`.

        Raises
        ------
        OverflowError
            If ``high - low`` is not finite, as in NumPy.
        ValueError
            If the shapes do not broadcast.

        Notes
        -----
        Unlike in NumPy, rounding never gives `high`, unless it equals `low`.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.uniform(0, [10, -10]).round(3)
        array([ 3.261, -3.105])
        """

    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size | None = None,
        *,
        dtype: DTypeLike = ...,
        out: _Out,
    ) -> _Out: ...
    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size | None = None,
        *,
        dtype: Float64 = ...,
        out: None = None,
    ) -> _Floats: ...
    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size | None = None,
        *,
        dtype: Float32,
        out: None = None,
    ) -> NDArray[np.float32]: ...
    @overload
    def uniform(
        self,
        low: ArrayLike = 0.0,
        high: ArrayLike = 1.0,
        size: Size | None = None,
        *,
        dtype: DTypeLike,
        out: None = None,
    ) -> NDArray[np.floating[Any]]: ...
    @overload
    def choice(self, a: Integer, size: None = None, replace: bool = True, p: ArrayLike | None = None) -> int:
        """A random sample of the items of a one-dimensional array.

        Parameters
        ----------
        a : int or array_like
            The items. An integer stands for ``arange(a)``.
        size : int or tuple of ints, optional
            The shape of the result. By default, one item.
        replace : bool, optional
            Whether an item may be drawn again.
        p : array_like of floats, optional
            The probability of each item; by default all alike. They must sum to 1. Without replacement they
            give each next item its chance among those left.

        Returns
        -------
        scalar or ndarray
            One item without `size`.

        Raises
        ------
        ValueError
            If `a` is empty or has more than one dimension, `p` is not a probability for each item, or too few
            items can be drawn without replacement.

        Notes
        -----
        Unlike in NumPy, an item of `a` keeps its mask, and a masked item of `p` counts as 0.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.choice(["a", "b", "c"], size=5, p=[0.6, 0.3, 0.1])
        array(['b', 'b', 'b', 'a', 'a'], dtype='<U1')
        >>> random.choice(49, size=6, replace=False)
        array([40, 36,  9, 21, 33, 48])
        """

    @overload
    def choice(self, a: Integer, size: Size, replace: bool = True, p: ArrayLike | None = None) -> _Ints: ...
    @overload
    def choice(
        self, a: NDArray[Item], size: None = None, replace: bool = True, p: ArrayLike | None = None
    ) -> Item: ...
    @overload
    def choice(
        self, a: NDArray[Item], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> NDArray[Item]: ...
    @overload
    def choice(
        self, a: Sequence[str], size: None = None, replace: bool = True, p: ArrayLike | None = None
    ) -> np.str_: ...
    @overload
    def choice(
        self, a: Sequence[str], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> NDArray[np.str_]: ...
    @overload
    def choice(
        self, a: Sequence[bool], size: None = None, replace: bool = True, p: ArrayLike | None = None
    ) -> np.bool: ...
    @overload
    def choice(
        self, a: Sequence[bool], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> NDArray[np.bool]: ...
    @overload
    def choice(
        self, a: Sequence[int], size: None = None, replace: bool = True, p: ArrayLike | None = None
    ) -> np.int64: ...
    @overload
    def choice(
        self, a: Sequence[int], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> _Ints: ...
    @overload
    def choice(
        self, a: Sequence[float], size: None = None, replace: bool = True, p: ArrayLike | None = None
    ) -> np.float64: ...
    @overload
    def choice(
        self, a: Sequence[float], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> _Floats: ...
    @overload
    def choice(
        self,
        a: ArrayLike | Sequence[object],
        size: None = None,
        replace: bool = True,
        p: ArrayLike | None = None,
    ) -> Any: ...
    @overload
    def choice(
        self, a: ArrayLike | Sequence[object], size: Size, replace: bool = True, p: ArrayLike | None = None
    ) -> NDArray[Any]: ...
    @overload
    def permutation(self, x: Integer) -> _Ints:
        """A copy of an array in random order along its first axis.

        Parameters
        ----------
        x : int or array_like
            An integer stands for ``arange(x)``.

        Returns
        -------
        ndarray
            Of the shape and dtype of `x`. Unlike in NumPy, an item keeps its mask.

        Raises
        ------
        IndexError
            If `x` is a scalar but not an integer.

        Examples
        --------
        >>> from randgen import random
        >>> random.seed(42)
        >>> random.permutation(6)
        array([2, 4, 0, 1, 5, 3])
        """

    @overload
    def permutation(self, x: NDArray[Item]) -> NDArray[Item]: ...
    @overload
    def permutation(self, x: Sequence[bool]) -> NDArray[np.bool]: ...
    @overload
    def permutation(self, x: Sequence[int]) -> _Ints: ...
    @overload
    def permutation(self, x: Sequence[float]) -> _Floats: ...
    @overload
    def permutation(self, x: Sequence[str]) -> NDArray[np.str_]: ...
    @overload
    def permutation(self, x: ArrayLike | Sequence[object]) -> NDArray[Any]: ...

    # These are the Generator's methods, so they have its types and its help.
    beta = _generator.beta
    binomial = _generator.binomial
    bytes = _generator.bytes
    chisquare = _generator.chisquare
    dirichlet = _generator.dirichlet
    exponential = _generator.exponential
    f = _generator.f
    gamma = _generator.gamma
    geometric = _generator.geometric
    gumbel = _generator.gumbel
    hypergeometric = _generator.hypergeometric
    laplace = _generator.laplace
    logistic = _generator.logistic
    lognormal = _generator.lognormal
    logseries = _generator.logseries
    multinomial = _generator.multinomial
    multivariate_normal = _generator.multivariate_normal
    negative_binomial = _generator.negative_binomial
    noncentral_chisquare = _generator.noncentral_chisquare
    noncentral_f = _generator.noncentral_f
    normal = _generator.normal
    pareto = _generator.pareto
    poisson = _generator.poisson
    power = _generator.power
    random = _generator.random
    rayleigh = _generator.rayleigh
    shuffle = _generator.shuffle
    standard_cauchy = _generator.standard_cauchy
    standard_exponential = _generator.standard_exponential
    standard_gamma = _generator.standard_gamma
    standard_normal = _generator.standard_normal
    standard_t = _generator.standard_t
    triangular = _generator.triangular
    vonmises = _generator.vonmises
    wald = _generator.wald
    weibull = _generator.weibull
    zipf = _generator.zipf
    random_sample = _generator.random
