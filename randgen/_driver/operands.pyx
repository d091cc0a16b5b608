"""Reads parameters a batch at a time, so that neither broadcasting nor a cast needs a whole array."""
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_CheckExact
from libc.stdint cimport int64_t, uint64_t

from randgen._driver.quick_checks cimport from_numbers, may_be_masked
from randgen._kernels.core.convert cimport readable, repeat, widen
from randgen._math.bits cimport as_double

import reprlib

import numpy as np

from randgen._arguments import plain_type
from randgen._masks import as_masked

cnp.import_array()


cdef enum:
    ROWS = 128  # read at a time
    SHORT = 16  # items in a row up to which rows are read column by column

cdef tuple REAL_SCALARS = (np.integer, np.floating)
MASKED = object()


cdef inline bint is_readable(Parameter parameter, cnp.ndarray array) noexcept:
    return (
        cnp.PyArray_ISBEHAVED_RO(array) and readable(cnp.PyArray_TYPE(array))
        and not (parameter.integer and cnp.PyArray_ISFLOAT(array))
    )


cdef cnp.ndarray as_array(Parameter parameter, object value):
    """An array that `widen` can read. Like NumPy, it refuses a cast that loses, as from complex to real."""
    if cnp.PyArray_Check(value) and is_readable(parameter, value):
        return value
    if value is None:
        raise TypeError("it is missing")
    return cnp.PyArray_FROM_OTF(value, cnp.NPY_INT64 if parameter.integer else cnp.NPY_DOUBLE,
                                cnp.NPY_ARRAY_ALIGNED)


cdef object convert(Parameter parameter, object value, Operand* operand):
    """Puts a scalar into the operand and returns None, or returns an array for `bind`, or MASKED."""
    cdef cnp.ndarray array
    operand.data = NULL
    operand.integer = parameter.integer
    if PyFloat_Check(value) and not parameter.integer:
        operand.value = PyFloat_AS_DOUBLE(value)
        return None
    if cnp.PyArray_CheckExact(value) and cnp.PyArray_NDIM(value) and is_readable(parameter, value):
        return value
    if (array := from_numbers(value, parameter.integer)) is not None:
        return array
    try:
        if parameter.integer and not PyLong_CheckExact(value) and isinstance(value, REAL_SCALARS):
            value = int(value)  # a cast would hide NaN and overflow
        if PyLong_CheckExact(value):
            operand.value = as_double(<int64_t>value) if parameter.integer else <double>value
            return None
        if may_be_masked(value) and as_masked(value) is not None:
            return MASKED
        if cnp.PyArray_Check(value) and not cnp.PyArray_CheckExact(value) and not cnp.PyArray_NDIM(value):
            value = int(value) if parameter.integer else float(value)  # one with units, say, may refuse
        array = as_array(parameter, value)
    except (TypeError, ValueError, OverflowError) as error:
        shown = reprlib.repr(value)
        raise plain_type(error)(f"{parameter.name} must be {parameter.rule}, got {shown}: {error}") from error
    if cnp.PyArray_NDIM(array):
        return array
    widen(cnp.PyArray_BYTES(array), 0, cnp.PyArray_TYPE(array), parameter.integer, &operand.value, 1)
    return None


cdef void bind(Operand* operand, cnp.ndarray array, int ndim, const cnp.npy_intp* shape) noexcept:
    """Broadcasts the array to a shape that it is known to fit."""
    cdef int axis, own, last = -1
    cdef Py_ssize_t stride
    operand.data = cnp.PyArray_BYTES(array)
    operand.type_number = cnp.PyArray_TYPE(array)
    operand.shape[0], operand.strides[0] = 1, 0
    for axis in range(ndim):
        if shape[axis] == 1:
            continue
        own = axis - ndim + cnp.PyArray_NDIM(array)
        stride = cnp.PyArray_STRIDE(array, own) if own >= 0 and cnp.PyArray_DIM(array, own) != 1 else 0
        if last >= 0 and operand.strides[last] == stride * shape[axis]:
            operand.shape[last] *= shape[axis]
        else:
            last += 1
            operand.shape[last] = shape[axis]
        operand.strides[last] = stride
    operand.ndim = max(last + 1, 1)
    operand.period = 0
    if operand.ndim == 2 and operand.strides[0] == 0 and operand.shape[1] <= LONGEST_PERIOD:
        operand.period = operand.shape[1]
    operand.direct = (
        operand.ndim == 1 and operand.strides[0] == 8 and cnp.PyArray_ITEMSIZE(array) == 8
        and cnp.PyArray_ISFLOAT(array) != operand.integer
    )


cdef inline void read_run(const Operand* operand, const char* items, int axis, int n,
                          double* out) noexcept nogil:
    widen(items, operand.strides[axis], operand.type_number, operand.integer, out, n)


cdef void read_rows(const Operand* operand, const char* items, int count, double* out) noexcept nogil:
    """Up to ROWS whole rows of the last axis, in as few runs as their layout allows."""
    cdef uint64_t column[ROWS]
    cdef int axis = operand.ndim - 2
    cdef Py_ssize_t row, i, width = operand.shape[axis + 1], stride = operand.strides[axis + 1]
    if stride == 0:
        read_run(operand, items, axis, count, <double*>column)
        repeat(column, count, width, out)
    elif width <= min(count, <int>SHORT):
        for i in range(width):
            read_run(operand, items + i * stride, axis, count, <double*>column)
            for row in range(count):
                (<uint64_t*>out)[row * width + i] = column[row]
    else:
        for row in range(count):
            read_run(operand, items + row * operand.strides[axis], axis + 1, width, out + row * width)


cdef void gather(const Operand* operand, Py_ssize_t start, int n, double* buffer) noexcept nogil:
    """Reads n items of two or more axes in C order."""
    cdef Py_ssize_t index[MAX_DIMENSIONS]
    cdef int axis, run, last = operand.ndim - 1
    cdef Py_ssize_t steps, width = operand.shape[last]
    cdef const char* items = operand.data
    for axis in range(last, -1, -1):
        index[axis] = start % operand.shape[axis]
        start //= operand.shape[axis]
        items += index[axis] * operand.strides[axis]
    while n:
        if index[last] or n < width:
            axis = last
            run = steps = min(n, width - index[last])
            read_run(operand, items, last, run, buffer)
        else:
            axis = last - 1
            steps = min(n // width, operand.shape[axis] - index[axis], <Py_ssize_t>ROWS)
            run = steps * width
            read_rows(operand, items, steps, buffer)
        buffer += run
        n -= run
        index[axis] += steps
        items += steps * operand.strides[axis]
        while axis and index[axis] == operand.shape[axis]:
            items += operand.strides[axis - 1] - index[axis] * operand.strides[axis]
            index[axis] = 0
            axis -= 1
            index[axis] += 1


cdef const double* load(const Operand* operand, Py_ssize_t start, int n, double* buffer) noexcept nogil:
    """Items start to start + n of an array operand: in place if it can be, else in the buffer."""
    if operand.direct:
        return <const double*>operand.data + start
    if operand.ndim == 1:
        read_run(operand, operand.data + start * operand.strides[0], 0, n, buffer)
    else:
        gather(operand, start, n, buffer)
    return buffer
