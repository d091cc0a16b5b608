"""NumPy's legacy interface on randgen's kernels."""
cimport cython
from cpython.float cimport PyFloat_Check
from cpython.long cimport PyLong_CheckExact
from cpython.object cimport PyObject
from libc.float cimport DBL_MAX

from randgen._cpu.free_threading cimport FREE_THREADED
from randgen._driver.call cimport draw_for
from randgen._driver.stream cimport Stream
from randgen._kernels.core.law cimport Law
from randgen.bit_generators.ars cimport ARS, reseed

import warnings
from collections.abc import Mapping

import numpy as np

from randgen._arguments import whole_number
from randgen._kernels.continuous.normal import NORMAL
from randgen._kernels.continuous.uniform import RANDOM
from randgen._masks import as_masked, refuse_masked
from randgen._pickling import fields_of
from randgen.generator import Generator
from randgen.generator.immortals import immortalise_methods


cdef extern from "Python.h":
    Py_ssize_t Py_REFCNT(PyObject* item)

PICKLE_VERSION = 1
KEY_WORDS = 4  # of 32 bits

cdef object int64 = np.int64, ndarray = np.ndarray
cdef object NumPyState = np.random.RandomState, bind_numpy = NumPyState.__init__

# A Generator's methods need only `self._stream`, so they serve a RandomState too.
cdef object integers = Generator.integers, uniform = Generator.uniform
cdef object choice = Generator.choice, permutation = Generator.permutation
cdef Law UNIT = RANDOM, ZIGGURAT = NORMAL["ziggurat"]


cdef object seeded(kind, seed):
    """Legacy seeding also takes an integer in any wrapping, such as a 0-d array or a column."""
    if not PyLong_CheckExact(seed):
        refuse_masked("seed", seed)
        if hasattr(seed, "squeeze"):
            seed = np.asarray(seed).squeeze().tolist()
        if isinstance(seed, (list, tuple)) and not seed:
            raise ValueError(f"seed must not be empty, got {seed!r}")
    try:
        return kind(seed)
    except (TypeError, ValueError) as error:
        raise type(error)(f"cannot seed {kind.__name__} with seed={seed!r}: {error}") from None


cdef int adopt(self, bit_generator) except -1:
    """A call that is under way in another thread ends on the stream that it began with."""
    stream = Stream(bit_generator)
    with cython.critical_section(self):
        bind_numpy(self, bit_generator)
        setattr(self, "_stream", stream)
    return 0


cdef object guarded(method, self, tuple arguments):
    """Calls a method of NumPy's that reads its own field for the bit generator, which `adopt` replaces."""
    with cython.critical_section(self):
        return method(self, *arguments)


cdef bint reseed_unshared(self, seed) except -1:
    """Seeds the present ARS again if nothing else can tell, which takes a tenth of the time of making one."""
    cdef Stream stream = self._stream
    if FREE_THREADED or not PyLong_CheckExact(seed) or type(stream._bit_generator) is not ARS:
        return False
    # The slot and this function hold the stream. The stream and NumPy's field hold the ARS.
    if Py_REFCNT(<PyObject*>stream) != 2 or Py_REFCNT(<PyObject*>stream._bit_generator) != 2:
        return False
    return reseed(<ARS>stream._bit_generator, seed)


cdef int refuse_masked_fields(state) except -1:
    """For a state in either form."""
    if isinstance(state, (dict, tuple, list)):
        for field in state.values() if isinstance(state, dict) else state:
            if isinstance(field, dict):
                refuse_masked_fields(field)
            elif isinstance(field, (ndarray, list, tuple)):
                refuse_masked("state", field)
    return 0


cdef object as_dict(state):
    """The state of an ARS, from the tuple of `get_state`."""
    if len(state) < 3 or state[0] != "ARS" or np.shape(state[1]) != (KEY_WORDS + 1,):
        raise ValueError(f"state must come from an ARS generator, got one that starts {state[:1]!r}")
    words = state[1].tolist() if isinstance(state[1], ndarray) else state[1]
    *words, version = [whole_number("state[1]", word, 0, 0xFFFFFFFF) for word in words]
    key = 0
    for word in reversed(words):
        key = key << 32 | word
    return {"bit_generator": "ARS", "version": version, "state": {"key": key, "position": state[2]}}


cdef object python_integers(self, low, high, size, endpoint):
    """For `dtype=int`: int64 in an array, and a Python int alone."""
    result = integers(self, low, high, size, int64, endpoint)
    return int(result) if type(result) is int64 else result


cdef inline bint is_number(value) noexcept:
    return PyFloat_Check(value) or PyLong_CheckExact(value)


cdef object as_floats(bound):
    masked = as_masked(bound)
    return np.asarray(bound, float) if masked is None else masked.astype(float)


cdef object mirrored_uniform(self, low, high, size, dtype, out):
    """Where `high` is the smaller bound, the negative of a value between the bounds' negatives."""
    low, high = as_floats(low), as_floats(high)
    with np.errstate(all="ignore"):
        sign = np.copysign(1.0, np.asarray(high) - np.asarray(low))
    values = uniform(self, sign * low, sign * high, size, dtype=dtype, out=out)
    values *= sign if sign.ndim else float(sign)
    return values


cdef bint any_descends(low, high) except -1:
    """False for bounds that cannot be compared."""
    try:
        with np.errstate(all="ignore"):
            return np.signbit(as_floats(high) - as_floats(low)).any() is np.True_
    except (TypeError, ValueError):
        return False


cdef object one_dimensional(a):
    """`a`, as an array if nothing less tells its dimensions."""
    if PyLong_CheckExact(a) or type(a) is list and a and (is_number(a[0]) or type(a[0]) is str):
        return a
    if not isinstance(a, ndarray):
        masked = as_masked(a)
        a = np.asarray(a) if masked is None else masked
    if a.ndim > 1:
        raise ValueError(f"a must be 1-dimensional, got shape {a.shape}")
    return a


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

    __module__ = "randgen.random"
    __slots__ = ("__dict__", "__weakref__", "_stream")  # the driver reads a slot fastest

    def __init__(self, seed=None):
        if isinstance(seed, type):
            raise ValueError(f"seed must be an instance such as ARS(seed), got {seed!r}")
        adopt(self, seed if hasattr(seed, "capsule") else seeded(ARS, seed))

    def __str__(self):
        return guarded(NumPyState.__str__, self, ())

    def __reduce__(self):
        return type(self), (self._stream.bit_generator,), {"version": PICKLE_VERSION}

    def __setstate__(self, state):
        """Takes what `__getstate__` or `get_state` gave, or a pickle's fields."""
        if isinstance(state, Mapping) and "bit_generator" not in state:
            fields_of(state, PICKLE_VERSION)
        else:
            self.set_state(state)

    def seed(self, seed=None):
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
        if not reseed_unshared(self, seed):
            adopt(self, seeded(type(self._stream.bit_generator), seed))

    def get_state(self, legacy=True):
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
        bit_generator = self._stream.bit_generator
        if not isinstance(bit_generator, ARS):
            return guarded(NumPyState.get_state, self, (legacy,))
        state = bit_generator.state
        if not legacy:
            return {**state, "has_gauss": 0, "gauss": 0.0}
        words = [state["state"]["key"] >> 32 * i & 0xFFFFFFFF for i in range(KEY_WORDS)]
        return "ARS", np.array([*words, state["version"]], np.uint32), state["state"]["position"], 0, 0.0

    def set_state(self, state):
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
        bit_generator = self._stream.bit_generator
        refuse_masked_fields(state)
        if isinstance(bit_generator, ARS):
            bit_generator.state = as_dict(state) if isinstance(state, (tuple, list)) else state
        else:
            guarded(NumPyState.set_state, self, (state,))

    def rand(self, *args):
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
        if type(self) is EXACT_CLASS:
            return draw_for(self, UNIT, args or None, None, None)
        return self.random_sample(args or None)

    def randn(self, *args):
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
        if type(self) is EXACT_CLASS:
            return draw_for(self, ZIGGURAT, args or None, None, None, 0.0, 1.0)
        return self.standard_normal(args or None)

    def randint(self, low, high=None, size=None, dtype=int):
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
        if dtype is int:
            return python_integers(self, low, high, size, False)
        return integers(self, low, high, size, dtype)

    def random_integers(self, low, high=None, size=None):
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
        if high is None:
            low, high = 1, low
        message = f"This function is deprecated. Please call randint({low}, {high} + 1) instead"
        warnings.warn(message, DeprecationWarning, stacklevel=1)  # compiled code has no frame of its own
        return python_integers(self, low, high, size, True)

    def tomaxint(self, size=None):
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
        return python_integers(self, 0, 2**63 - 1, size, True)

    def uniform(self, low=0.0, high=1.0, size=None, *, dtype=np.float64, out=None):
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
        if is_number(low) and is_number(high) and high < low and low - high <= DBL_MAX:
            values = uniform(self, -<double>low, -<double>high, size, dtype=dtype, out=out)
            values *= -1.0
            return values
        try:
            return uniform(self, low, high, size, dtype=dtype, out=out)
        except ValueError:
            if not any_descends(low, high):
                raise
        return mirrored_uniform(self, low, high, size, dtype, out)

    def choice(self, a, size=None, replace=True, p=None):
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
        return choice(self, one_dimensional(a), size, replace, p)

    def permutation(self, x):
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
        return permutation(self, x)

    random_sample = Generator.random


# Every other method has the legacy signature, or one that extends it.
for _name in vars(np.random.RandomState):
    if not _name.startswith("_") and _name not in vars(RandomState) and hasattr(Generator, _name):
        setattr(RandomState, _name, getattr(Generator, _name))
immortalise_methods(RandomState)

# In a subclass, `rand` and `randn` go through the methods that it may have overridden, as NumPy's do.
cdef object EXACT_CLASS = RandomState
