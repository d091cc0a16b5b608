"""Generator methods for uniform floats, integers and bytes."""
cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from libc.stdint cimport int64_t

from randgen._driver.call cimport draw_for
from randgen._driver.output cimport as_shape, output_type
from randgen._driver.quick_checks cimport from_numbers, may_be_masked
from randgen._driver.task cimport perform
from randgen._driver.vectors cimport joint_shape
from randgen._kernels.discrete.integers cimport all_ascend, random_bytes

import sys

import numpy as np

from randgen._arguments import plain_type, whole_number
from randgen._driver import masked
from randgen._kernels.discrete.integers import INTEGERS, SHORT_ITEMS, UNCHECKED
from randgen._kernels.continuous.uniform import BERNOULLI, RANDOM, UNIFORM
from randgen._masks import as_masked, refuse_masked
from randgen.generator.base import Base

cnp.import_array()


cdef extern from "numpy/arrayobject.h":
    object scalar "PyArray_Scalar"(void* data, cnp.dtype kind, void* base)

cdef extern from *:
    """
    #include "numpy/arrayscalars.h"
    static PyObject *int64_scalar(npy_int64 value) {
        PyObject *made = PyArrayScalar_New(Int64);
        if (made) PyArrayScalar_ASSIGN(made, Int64, value);
        return made;
    }
    """
    object int64_scalar(long long value)

cdef dict LIMITS = {np.dtype(code): (np.iinfo(code).min, np.iinfo(code).max) for code in "bBhHiIlLqQ"}
LIMITS[np.dtype(bool)] = (0, 1)
cdef object int64 = np.int64
cdef tuple ORDERED = UNCHECKED
cdef object MOST_BYTES = sys.maxsize - 64


cdef bint is_small(value) noexcept:
    """A Python int that is far from the ends of int64."""
    cdef int overflow = 1
    cdef long long number = PyLong_AsLongLongAndOverflow(value, &overflow) if PyLong_CheckExact(value) else 0
    return not overflow and -(1LL << 62) < number < 1LL << 62


cdef object as_word(number):
    """The int64 with the same low 64 bits."""
    return (number + 2**63) % 2**64 - 2**63


cdef tuple bound(str name, value):
    """A bound in a form that the driver reads, with its least and greatest item. Floats are truncated."""
    try:
        array = value if isinstance(value, np.ndarray) else np.asarray(value)
        if array.dtype.kind not in "iubfO":
            raise TypeError
        if array.ndim == 0:
            number = int(array[()])
            return as_word(number), number, number
        if array.dtype.kind == "f" and array is not value:  # large ints must not pass through floats
            if not np.isfinite(array).all():
                int(array[~np.isfinite(array)][0])  # raises what a scalar would
            array = np.array(value, object)
        array = np.asarray(array)
        if array.size == 0:
            return array.astype(int64), None, None
        least, greatest = int(array.min()), int(array.max())
        if array.dtype.kind == "f" and -2**63 <= least and greatest < 2**63:
            array = array.astype(int64)
        elif array.dtype.kind in "fO":
            array = np.array([as_word(int(number)) for number in array.flat], int64).reshape(array.shape)
        elif not array.dtype.isnative or not array.flags.aligned:
            array = array.astype(array.dtype.newbyteorder("="))
        return array, least, greatest
    except (TypeError, ValueError, OverflowError) as error:
        message = f"{name} must be an integer or an array of integers, got {value!r}"
        raise plain_type(error)(message) from None


cdef tuple checked_bounds(low, high, kind, bint endpoint):
    """The driver compares low with high; whether each fits the type is checked here."""
    smallest, largest = LIMITS[kind]
    low, least_low, greatest_low = bound("low", low)
    high, least_high, greatest_high = bound("high", high)
    if least_low is None or least_high is None:
        return low, high
    if least_low < smallest:
        raise ValueError(f"low is out of bounds for {kind}, got {least_low}")
    if greatest_high - (not endpoint) > largest:
        raise ValueError(f"high is out of bounds for {kind}, got {greatest_high}")
    if greatest_low == 0 == least_low and least_high - (not endpoint) < 0:
        raise ValueError(f"high {'<' if endpoint else '<='} 0, got {least_high}")
    if greatest_low > largest or least_high - (not endpoint) < smallest:
        raise ValueError(f"low {'>' if endpoint else '>='} high, got low={greatest_low}, high={least_high}")
    return low, high


cdef struct Range:
    int64_t least, most


cdef inline Range plain_range(cnp.dtype kind, bint endpoint) noexcept:
    """Bounds in this range, which is within 2^62 of 0, have outcomes that fit the type."""
    cdef int bits = 8 * kind.itemsize
    cdef bint has_sign = cnp.PyTypeNum_ISSIGNED(kind.type_num)
    cdef int64_t beyond = 2 if kind.type_num == cnp.NPY_BOOL else 1LL << min(bits - has_sign, 61)
    return Range(-beyond if has_sign else 0, beyond - endpoint)


cdef inline bint plainly_valid(low, high, cnp.dtype kind, bint endpoint) noexcept:
    """Whether the bounds are Python ints in order, whose outcomes all fit the type."""
    if not (is_small(low) and is_small(high)):
        return False
    cdef Range allowed = plain_range(kind, endpoint)
    cdef int64_t first = low, last = high
    return allowed.least <= first < last <= allowed.most


cdef object plain_bound(value):
    """An int for an int64, and an int64 array for a list of ints or a short array of narrower ones."""
    if type(value) is int64:
        return int(value)
    if cnp.PyArray_CheckExact(value) and cnp.PyArray_ISINTEGER(value) and cnp.PyArray_ITEMSIZE(value) < 8:
        return cnp.PyArray_Cast(value, cnp.NPY_INT64) if cnp.PyArray_SIZE(value) <= 1024 else value
    array = from_numbers(value, True)
    return value if array is None else array


cdef const int64_t* bound_items(bound, int64_t* room) noexcept:
    """Those of a C-contiguous int64 array, or a small int put into `room`. NULL for anything else."""
    if is_small(bound):
        room[0] = bound
        return room
    if cnp.PyArray_CheckExact(bound) and cnp.PyArray_TYPE(bound) == cnp.NPY_INT64:
        return <int64_t*>cnp.PyArray_DATA(bound) if cnp.PyArray_ISCARRAY_RO(bound) else NULL
    return NULL


cdef bint plain_arrays(low, high, cnp.dtype kind, bint endpoint) noexcept:
    """`plainly_valid`, where one bound or both are int64 arrays, of one shape."""
    cdef int64_t rooms[2]
    cdef const int64_t* lows = bound_items(low, &rooms[0])
    cdef const int64_t* highs = bound_items(high, &rooms[1])
    cdef bint low_varies = lows != &rooms[0], high_varies = highs != &rooms[1]
    cdef Range allowed = plain_range(kind, endpoint)
    if lows == NULL or highs == NULL or low_varies and high_varies and not cnp.PyArray_SAMESHAPE(low, high):
        return False
    cdef Py_ssize_t n = cnp.PyArray_SIZE(low) if low_varies else cnp.PyArray_SIZE(high) if high_varies else 1
    return all_ascend(lows, low_varies, highs, high_varies, n, allowed.least, allowed.most, not endpoint)


cdef object any_integers(generator, low, high, size, cnp.dtype kind, bint endpoint, out):
    """For bounds of any kind without a mask, valid or not."""
    low, high = plain_bound(low), plain_bound(high)
    if plain_arrays(low, high, kind, endpoint):
        return draw_for(generator, ORDERED[endpoint], size, kind, out, low, high)
    low, high = checked_bounds(low, high, kind, endpoint)
    law = INTEGERS[endpoint][kind.kind == b"u" and kind.itemsize == 8]
    return draw_for(generator, law, size, kind, out, low, high)


cdef inline bint hides_items(bound) except -1:
    return may_be_masked(bound) and as_masked(bound) is not None


cdef object masked_integers(generator, low, high, size, cnp.dtype kind, bint endpoint, out):
    """Frozen: a hidden item is drawn from 0 to 1, and a sequential source is read as for those bounds."""
    low, high = [  # large ints must not pass through floats
        given if cnp.PyArray_Check(given) or hides_items(given) else np.array(given, object)
        for given in (low, high)
    ]
    joint_shape("low", masked.data_of(low).shape, "high", masked.data_of(high).shape)
    (low, high), hidden = masked.stand_ins((low, high), (0, 1))
    masked.check_out(out)
    values = any_integers(generator, low, high, size, kind, endpoint, out)
    return masked.hide(np.asanyarray(values), hidden, out is not None)


cdef object typed(result, dtype, cnp.dtype kind):
    """A lone value as a NumPy scalar, or as `int` or `bool` if that was the dtype."""
    cdef long long value
    if not PyLong_CheckExact(result):
        return result
    if dtype is int or dtype is bool:
        return dtype(result)
    value = result
    if dtype is int64:
        return int64_scalar(value)
    return scalar(&value, kind, NULL)  # little-endian, so a narrower type reads the low bytes


class Uniform(Base):
    __slots__ = ()

    def random(self, size=None, dtype=np.float64, out=None):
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
        return draw_for(self, RANDOM, size, dtype, out)

    def uniform(self, low=0.0, high=1.0, size=None, *, dtype=np.float64, out=None):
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
        return draw_for(self, UNIFORM, size, dtype, out, low, high)

    def integers(self, low, high=None, size=None, dtype=np.int64, endpoint=False, *, out=None):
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
        cdef cnp.dtype kind = output_type(dtype, True)
        cdef bint closed = endpoint
        if high is None:
            low, high = 0, low
        if size is not None and not (PyLong_CheckExact(size) and size) and 0 in as_shape(size):
            low, high = 0, 1  # NumPy ignores the bounds of an empty result
        if plainly_valid(low, high, kind, closed):
            if kind.itemsize < 8 and (size is not None or out is not None):
                return draw_for(self, SHORT_ITEMS[kind.itemsize], size, kind, out, low, high + closed)
            return typed(draw_for(self, ORDERED[closed], size, kind, out, low, high), dtype, kind)
        if hides_items(low) or hides_items(high):
            return masked_integers(self, low, high, size, kind, closed, out)
        return typed(any_integers(self, low, high, size, kind, closed, out), dtype, kind)

    def bernoulli(self, p, size=None, *, dtype=np.int64, out=None):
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
        result = draw_for(self, BERNOULLI, size, dtype, out, p)
        return result if dtype is int64 else typed(result, dtype, output_type(dtype, True))

    def bytes(self, length):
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
        if not (is_small(length) and length >= 0):
            refuse_masked("length", length)
            length = whole_number("length", length, 0, MOST_BYTES)
        return perform(self._stream, random_bytes(length))
