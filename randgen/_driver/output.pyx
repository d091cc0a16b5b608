"""Turns `size`, `out` and `dtype` into the array to fill."""
from cpython.long cimport PyLong_AsSsize_t, PyLong_CheckExact
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

from randgen._driver.operands cimport MAX_DIMENSIONS

import operator

import numpy as np

cnp.import_array()


cdef extern from "numpy/arrayobject.h":
    object new_array "PyArray_SimpleNewFromDescr"(int ndim, cnp.npy_intp* shape, cnp.dtype stolen)

cdef enum:
    PLAIN_AXES = 8  # a size of more axes is left to np.empty

cdef object float64 = np.float64, float32 = np.float32, int64 = np.int64
cdef cnp.dtype FLOAT64 = np.dtype(float64), FLOAT32 = np.dtype(float32), INT64 = np.dtype(int64)
cdef dict INTEGER_TYPES = {
    kind: np.dtype(kind) for kind in (int, bool, *[np.dtype(c).type for c in "?bBhHiIlLqQ"])
}


cpdef cnp.dtype output_type(object dtype, bint integer):
    """float64 or float32 for a continuous law; any integer type or bool for a discrete one."""
    if integer:
        if dtype is None or dtype is int64 or dtype is INT64:
            return INT64
        if type(dtype) is type and (known := INTEGER_TYPES.get(dtype)) is not None:
            return known
    elif dtype is None or dtype is float64 or dtype is FLOAT64:
        return FLOAT64
    elif dtype is float32 or dtype is FLOAT32:
        return FLOAT32
    wanted = "an integer type or bool" if integer else "float64 or float32"
    try:
        found = np.dtype(dtype)
    except (TypeError, ValueError, SyntaxError):
        raise TypeError(f"dtype must be {wanted}, got {dtype!r}") from None
    if not (found.kind in "iub" if integer else found in (FLOAT64, FLOAT32)):
        raise TypeError(f"Unsupported dtype: dtype must be {wanted}, got {found!r}")
    if not found.isnative:
        raise ValueError(f"dtype must have the native byte order, got {found!r}")
    return found


cpdef tuple as_shape(object size):
    """`size`, an integer or a sequence of them, as a tuple."""
    if PyLong_CheckExact(size) and size >= 0:
        return (size,)
    if type(size) is tuple:
        for n in <tuple>size:
            if not (PyLong_CheckExact(n) and n >= 0):
                break
        else:
            return size
    try:
        shape = tuple([operator.index(n) for n in (size if np.iterable(size) else (size,))])
    except TypeError:
        raise TypeError(f"size must be an integer or a tuple of integers, got {size!r}") from None
    for n in shape:
        if n < 0:
            raise ValueError(f"size must have no negative dimensions, got {size!r}")
    return shape


cdef int broadcast_into(cnp.npy_intp* lengths, int axes, cnp.ndarray array) noexcept:
    """Widens a shape, held last axis first, to take in the array. Returns its axes, or -1 if none does."""
    cdef int axis, own = cnp.PyArray_NDIM(array)
    cdef cnp.npy_intp length
    for axis in range(own):
        length = cnp.PyArray_DIM(array, own - 1 - axis)
        if axis >= axes or lengths[axis] == 1:
            lengths[axis] = length
        elif length != 1 and length != lengths[axis]:
            return -1
    return max(axes, own)


cdef tuple common_shape(list arrays, tuple parameters):
    """The shape that the arrays broadcast to. None stands for a scalar."""
    cdef cnp.npy_intp lengths[MAX_DIMENSIONS]
    cdef int axis, axes = 0
    for array in arrays:
        if array is not None and axes >= 0:
            axes = broadcast_into(lengths, axes, <cnp.ndarray?>array)
    if axes < 0:
        listed = [f"{p.name} {array.shape}" for p, array in zip(parameters, arrays) if array is not None]
        raise ValueError(f"shape mismatch: cannot broadcast {' with '.join(listed)}")
    cdef tuple shape = PyTuple_New(axes)
    for axis in range(axes):
        length = <object>lengths[axes - 1 - axis]
        Py_INCREF(length)
        PyTuple_SET_ITEM(shape, axis, length)
    return shape


cdef int check_fits(tuple shape, tuple target, str name) except -1:
    cdef Py_ssize_t axis, extra = len(target) - len(shape)
    for axis in range(len(shape)):
        if extra < 0 or shape[axis] not in (1, target[axis + extra]):
            raise ValueError(
                f"shape mismatch: Output size {target} is not compatible with the parameters, "
                f"which broadcast to {shape}; they must broadcast to {name}"
            )
    return 0


cdef int plain_lengths(object size, cnp.npy_intp* lengths) except -2:
    """Reads an int, or a short tuple of ints, and returns how many there are. Any other size gives -1."""
    if PyLong_CheckExact(size):
        lengths[0] = PyLong_AsSsize_t(size)
        return 1
    if type(size) is not tuple or len(<tuple>size) > PLAIN_AXES:
        return -1
    cdef int axes = 0
    for length in <tuple>size:
        if not PyLong_CheckExact(length):
            return -1
        lengths[axes] = PyLong_AsSsize_t(length)
        axes += 1
    return axes


cdef cnp.ndarray allocate(object size, cnp.dtype dtype):
    cdef cnp.npy_intp lengths[PLAIN_AXES]
    cdef int axes
    try:
        axes = plain_lengths(size, lengths)
        if axes < 0:
            return np.empty(size, dtype)
        Py_INCREF(dtype)
        return new_array(axes, lengths, dtype)
    except (TypeError, ValueError, OverflowError, MemoryError) as error:
        as_shape(size)
        kind = MemoryError if isinstance(error, MemoryError) else type(error)
        kind = ValueError if kind is OverflowError else kind
        raise kind(f"cannot allocate size={size!r}: {error}") from None


cdef int check_out(object out, cnp.dtype dtype, bint any_order) except -1:
    if not cnp.PyArray_Check(out):
        raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
    if out.dtype != dtype:
        raise TypeError(f"Supplied output array has the wrong type: out must be {dtype}, got {out.dtype}")
    if not cnp.PyArray_ISWRITEABLE(out):
        fault = "is read-only"
    elif not cnp.PyArray_ISALIGNED(out):
        fault = "is not aligned"
    elif not (cnp.PyArray_IS_C_CONTIGUOUS(out) or any_order and cnp.PyArray_IS_F_CONTIGUOUS(out)):
        fault = f"has shape {out.shape} and strides {out.strides}"
    else:
        return 0
    order = "contiguous" if any_order else "C-contiguous"
    raise ValueError(f"Supplied output array must be {order}, writable and aligned, but out {fault}")


cpdef cnp.ndarray prepare(object size, object out, cnp.dtype dtype, tuple shape=()):
    """The checked `out`, or a new array. `shape` is what the parameters broadcast to."""
    if out is None:
        if size is None:
            return allocate(shape, dtype)
        if shape:
            check_fits(shape, as_shape(size), "size")
        return allocate(size, dtype)
    check_out(out, dtype, not shape)
    if size is not None and as_shape(size) != out.shape:
        raise ValueError(f"size must match out.shape when used together, got {size!r} and {out.shape}")
    if shape:
        check_fits(shape, out.shape, "out.shape")
    return out
