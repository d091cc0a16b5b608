"""Reads parameters a batch at a time, so that neither broadcasting nor a cast needs a whole array."""
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_CheckExact
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from randgen._driver.quick_checks cimport may_be_masked
from randgen._kernels.core.convert cimport readable, widen
from randgen._math.bits cimport as_double

import reprlib

import numpy as np

from randgen._arguments import plain_type
from randgen._masks import as_masked

cnp.import_array()

cdef tuple REAL_SCALARS = (np.integer, np.floating)
MASKED = object()


cdef cnp.ndarray as_array(Parameter parameter, object value):
    """An array that `widen` can read. Like NumPy, it refuses a cast that loses, as from complex to real."""
    if cnp.PyArray_Check(value) and cnp.PyArray_ISBEHAVED_RO(value) and readable(cnp.PyArray_TYPE(value)):
        if not (parameter.integer and cnp.PyArray_ISFLOAT(value)):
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
    operand.direct = (
        operand.ndim == 1 and operand.strides[0] == 8 and cnp.PyArray_ITEMSIZE(array) == 8
        and cnp.PyArray_ISFLOAT(array) != operand.integer
    )


cdef void gather(const Operand* operand, Py_ssize_t start, int n, double* buffer) noexcept nogil:
    """Reads n items in C order, one run of the last axis at a time."""
    cdef Py_ssize_t index[MAX_DIMENSIONS]
    cdef Py_ssize_t offset = 0
    cdef int axis, run, last = operand.ndim - 1
    for axis in range(last, -1, -1):
        index[axis] = start % operand.shape[axis]
        start //= operand.shape[axis]
        offset += index[axis] * operand.strides[axis]
    while n:
        run = min(n, operand.shape[last] - index[last])
        widen(operand.data + offset, operand.strides[last], operand.type_number, operand.integer, buffer, run)
        buffer += run
        n -= run
        index[last] += run
        offset += run * operand.strides[last]
        axis = last
        while axis and index[axis] == operand.shape[axis]:
            offset += operand.strides[axis - 1] - index[axis] * operand.strides[axis]
            index[axis] = 0
            axis -= 1
            index[axis] += 1


cdef const double* load(const Operand* operand, Py_ssize_t start, int n, double* buffer) noexcept nogil:
    """Items start to start + n of an array operand: in place if it can be, else in the buffer."""
    cdef int done = n
    if operand.direct:
        return <const double*>operand.data + start
    if operand.ndim == 2 and operand.strides[0] == 0:  # one row repeated: read it once, then copy
        done = min(n, operand.shape[1])
    gather(operand, start, done, buffer)
    while done < n:
        memcpy(buffer + done, buffer, 8 * min(done, n - done))
        done *= 2
    return buffer
