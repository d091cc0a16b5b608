"""Generator methods for uniform floats, integers and bytes."""
cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact

from randgen._driver.call cimport draw_for
from randgen._driver.output cimport as_shape, output_type
from randgen.generator.quick_checks cimport may_be_masked

import numpy as np

from randgen._arguments import whole_number
from randgen._kernels.discrete.integers import INTEGERS, UNCHECKED
from randgen._kernels.continuous.uniform import BERNOULLI, RANDOM, UNIFORM, WORDS
from randgen._masks import refuse_masked
from randgen.generator.base import Base
from randgen.generator.masked import open_bounds, with_mask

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
        kind = next(kind for kind in (TypeError, ValueError, OverflowError) if isinstance(error, kind))
        raise kind(f"{name} must be an integer or an array of integers, got {value!r}") from None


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


cdef inline bint plainly_valid(low, high, cnp.dtype kind, bint endpoint) noexcept:
    """Whether the bounds are Python ints in order, whose outcomes all fit the type."""
    if not (is_small(low) and is_small(high)):
        return False
    cdef long long first = low, last = high, least = 0, beyond = 2
    cdef int bits = min(8 * kind.itemsize, 63)
    if cnp.PyTypeNum_ISSIGNED(kind.type_num):
        least, beyond = -(1LL << (bits - 1)), 1LL << (bits - 1)
    elif cnp.PyTypeNum_ISUNSIGNED(kind.type_num):
        beyond = 1LL << min(bits, 62)
    return least <= first < last < beyond + (not endpoint)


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
        """Uniform floats in [0, 1): 52 random bits for float64, 24 for float32."""
        return draw_for(self, RANDOM, size, dtype, out)

    def uniform(self, low=0.0, high=1.0, size=None, *, dtype=np.float64, out=None):
        """Uniform floats in [low, high). Rounding never gives `high`, unless it equals `low`."""
        return draw_for(self, UNIFORM, size, dtype, out, low, high)

    def integers(self, low, high=None, size=None, dtype=np.int64, endpoint=False, *, out=None):
        """Integers in [low, high), or in [0, low) without `high`, all exactly as likely.

        `endpoint=True` includes the upper bound. `dtype` is any integer type or bool, and changes no value.
        """
        cdef cnp.dtype kind = output_type(dtype, True)
        cdef bint closed = endpoint
        if high is None:
            low, high = 0, low
        if size is not None and not (PyLong_CheckExact(size) and size) and 0 in as_shape(size):
            low, high = 0, 1  # NumPy ignores the bounds of an empty result
        if plainly_valid(low, high, kind, closed):
            return typed(draw_for(self, ORDERED[closed], size, kind, out, low, high), dtype, kind)
        hidden = None
        if may_be_masked(low) or may_be_masked(high):
            if out is not None:
                refuse_masked("with out, low", low)
                refuse_masked("with out, high", high)
            low, high, hidden = open_bounds(low, high)
        low, high = checked_bounds(low, high, kind, closed)
        law = INTEGERS[closed][kind.kind == b"u" and kind.itemsize == 8]
        result = typed(draw_for(self, law, size, kind, out, low, high), dtype, kind)
        return result if hidden is None else with_mask(result, hidden)

    def bernoulli(self, p, size=None, *, dtype=np.int64, out=None):
        """1 with probability `p`, else 0, as any integer type or bool."""
        result = draw_for(self, BERNOULLI, size, dtype, out, p)
        return result if dtype is int64 else typed(result, dtype, output_type(dtype, True))

    def bytes(self, length):
        """`length` random bytes. Eight bytes take one position, and a part of eight takes a whole one."""
        if may_be_masked(length):
            refuse_masked("length", length)
        length = whole_number("length", length, 0)
        return draw_for(self, WORDS, (length + 7) // 8, None, None).view(np.uint8)[:length].tobytes()
