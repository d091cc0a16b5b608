"""Parameters that a method reads whole, such as a vector of weights, and how their rows broadcast."""
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from libc.float cimport DBL_EPSILON, FLT_EPSILON

from randgen._driver.checks cimport check_array
from randgen._driver.operands cimport Operand
from randgen._driver.output cimport as_shape, check_fits
from randgen._driver.quick_checks cimport from_numbers, may_be_masked

import reprlib

import numpy as np

from randgen._masks import refuse_masked

cnp.import_array()


cdef cnp.ndarray converted(Parameter parameter, object value, int kind, bint keep_float32):
    cdef cnp.ndarray array
    if may_be_masked(value):
        refuse_masked(parameter.name, value)
    try:
        array = value if cnp.PyArray_CheckExact(value) else np.asarray(value)
        if cnp.PyArray_ISCOMPLEX(array):
            raise TypeError("it must not be complex")
        if cnp.PyArray_ISSTRING(array):
            raise ValueError("it holds text")
        if keep_float32 and cnp.PyArray_TYPE(array) == cnp.NPY_FLOAT:
            kind = cnp.NPY_FLOAT
        if parameter.integer and not cnp.PyArray_CanCastSafely(cnp.PyArray_TYPE(array), kind):
            # Item by item: unlike a cast this refuses NaN and overflow, and rounds no int beside a float.
            items = np.asarray(value, object)
            array = np.array(list(map(int, items.flat)), np.int64).reshape(items.shape)
        if cnp.PyArray_TYPE(array) != kind or not cnp.PyArray_ISCARRAY_RO(array):
            array = cnp.PyArray_FROM_OTF(array, kind, cnp.NPY_ARRAY_IN_ARRAY | cnp.NPY_ARRAY_FORCECAST)
    except (TypeError, ValueError, OverflowError) as error:
        raise (TypeError if isinstance(error, TypeError) else ValueError)(
            f"{parameter.name} must be {parameter.rule}, got {reprlib.repr(value)}: {error}"
        ) from None
    return array


cpdef object checked(Parameter parameter, object value, int ndim=-1, bint keep_float32=False):
    """A C-contiguous float64 or int64 array whose items are all in the parameter's ordinary range.

    `ndim` is the number of dimensions that it must have, if not -1.
    """
    cdef Operand operand
    cdef cnp.ndarray array
    cdef int kind = cnp.NPY_INT64 if parameter.integer else cnp.NPY_DOUBLE
    cdef int overflow = 0
    cdef long long number
    if parameter.integer and ndim <= 0 and PyLong_CheckExact(value):
        number = PyLong_AsLongLongAndOverflow(value, &overflow)
        if not overflow and parameter.low <= number <= parameter.high:
            array = cnp.PyArray_SimpleNew(0, NULL, kind)
            (<long long*>cnp.PyArray_DATA(array))[0] = number
            return array
    if (array := from_numbers(value, parameter.integer)) is None:
        array = converted(parameter, value, kind, keep_float32)
    if ndim >= 0 and cnp.PyArray_NDIM(array) != ndim:
        raise ValueError(f"{parameter.name} must be {ndim}-dimensional, got shape {(<object>array).shape}")
    operand.integer = parameter.integer
    check_array(parameter, &operand, array, False)
    return array


cdef object with_non_finite(value):
    """The value as a new float64 array if it holds NaN or an infinity, else None."""
    try:
        array = np.asarray(value)
        if value is None or array.dtype.kind not in "fO":
            return None
        array = array.astype(np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        return None
    return None if np.isfinite(array).all() else array


cpdef tuple with_gaps(Parameter parameter, object value, int ndim=-1):
    """`checked`, for a parameter whose items may also be NaN or infinite; and whether any is."""
    if may_be_masked(value):
        refuse_masked(parameter.name, value)
    try:
        return checked(parameter, value, ndim), False
    except ValueError:
        array = with_non_finite(value)
        if array is None:
            raise
    checked(parameter, np.where(np.isfinite(array), array, 0), ndim)
    return array, True


cpdef double precision(object value) except -1:
    """The relative rounding error of the type in which probabilities were given."""
    if cnp.PyArray_Check(value) and cnp.PyArray_TYPE(value) == cnp.NPY_DOUBLE:
        return DBL_EPSILON
    first = value[0] if isinstance(value, (list, tuple)) and value else value
    kind = getattr(first, "dtype", None)
    if not isinstance(kind, np.dtype) or kind.kind != "f" or kind.itemsize >= 8:
        return DBL_EPSILON
    return FLT_EPSILON if kind.itemsize == 4 else 2.0 ** -10


cpdef tuple joint_shape(str name, tuple shape, str other_name, tuple other):
    """What the rows of two parameters broadcast to."""
    if not shape or not other or shape == other:
        return shape or other
    try:
        return np.broadcast_shapes(shape, other)
    except ValueError:
        raise ValueError(
            f"shape mismatch: cannot broadcast {name} {shape} with {other_name} {other}"
        ) from None


cpdef tuple rows_shape(object size, tuple shape):
    """The shape of the result less its last axis, where the parameters' rows have `shape`."""
    if size is None:
        return shape
    target = as_shape(size)
    check_fits(shape, target, "size")
    return target


cpdef object row_numbers(tuple shape, tuple target):
    """For each row of the result, the row of a parameter that it reads. None if they just repeat in turn."""
    while shape and shape[0] == 1:
        shape = shape[1:]
    if not shape or shape == target[len(target) - len(shape):]:
        return None
    return np.broadcast_to(np.arange(np.prod(shape), dtype=np.int64).reshape(shape), target).flatten()
