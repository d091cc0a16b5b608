# cython: wraparound=True
"""Generator methods that reorder. Each gives the order that `permutation(n)` would, and takes n positions."""
cimport numpy as cnp
from cpython.list cimport PyList_CheckExact, PyList_GET_SIZE
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.stdint cimport int64_t

from randgen._driver.output cimport prepare
from randgen._driver.task cimport perform

import collections
import copy
import reprlib

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from randgen._kernels.choice.shuffle import Order, Shuffle
from randgen.generator.base import Base

cnp.import_array()

cdef tuple ONLY_DATA = (np.ndarray, np.memmap, np.recarray)  # types with nothing to move beside their bytes
cdef tuple INTEGER = (int, np.integer)
cdef object INT64 = np.dtype(np.int64)


cdef object order(stream, n):
    return perform(stream, Order(prepare(n, None, INT64)))


cdef int check_sequence(x) except -1:
    try:
        if len(x) == 0 or hasattr(x, "__setitem__"):
            return 0
    except TypeError:
        pass
    raise TypeError(f"x must be an array or a mutable sequence, got {reprlib.repr(x)}")


cdef int check_writable(str name, array) except -1:
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError(f"{name} must be writable, but the array is read-only")
    if cnp.PyArray_ISONESEGMENT(array):
        return 0
    extent = array.itemsize
    for stride, length in sorted([(abs(s), n) for s, n in zip(array.strides, array.shape) if n > 1]):
        if stride < extent:
            raise ValueError(f"{name} must not overlap itself, got strides {array.strides} for {array.shape}")
        extent += stride * (length - 1)
    return 0


cdef int shuffle_array(stream, x, int axis) except -1:
    if type(x) in ONLY_DATA and not x.dtype.hasobject:
        perform(stream, Shuffle((x.swapaxes(0, axis) if axis else x)[np.newaxis]))
        return 0
    picks = order(stream, x.shape[axis])
    # Assigning to a masked array would leave its hard-masked items behind.
    for layer in (x.data, x.mask) if hasattr(x, "hardmask") else (x,):
        if layer.ndim:
            layer[...] = layer.take(picks, axis)
    return 0


cdef int shuffle_list(stream, list x) except -1:
    """Moves the references themselves, with no Python code between the first move and the last."""
    cdef Py_ssize_t i, n = PyList_GET_SIZE(x)
    picks = order(stream, n)
    if PyList_GET_SIZE(x) != n:
        raise RuntimeError("x changed its length while it was being shuffled")
    cdef int64_t* moved = <int64_t*>cnp.PyArray_DATA(picks)
    cdef PyObject** items = PySequence_Fast_ITEMS(x)
    for i in range(n):
        moved[i] = <int64_t><size_t>items[moved[i]]
    for i in range(n):
        items[i] = <PyObject*><size_t>moved[i]
    return 0


cdef list detached_items(x):
    """Items that stay as they are when x is assigned to. It raises if x cannot be assigned to.

    A container that gives back the very object it was given holds references. Any other may hand out views.
    """
    items = [x[i] for i in range(len(x))]
    if not items or isinstance(x, (list, dict, collections.deque, collections.UserList)):
        return items
    try:
        probe = copy.deepcopy(items[0])
    except TypeError:
        probe = items[0]
    x[0] = probe
    holds_references = x[0] is probe
    x[0] = items[0]
    return items if holds_references else copy.deepcopy(items)


cdef int shuffle_lanes(stream, lanes) except -1:
    """Shuffles every lane along the last axis anew."""
    cdef Py_ssize_t k = lanes.shape[-1]
    if lanes.size == 0:
        return 0
    if lanes.dtype.hasobject:
        picks = np.empty(lanes.shape, np.intp)
        picks[...] = np.arange(k)
        perform(stream, Shuffle(picks.reshape(-1, k)))
        lanes[...] = np.take_along_axis(lanes, picks, -1)
    elif cnp.PyArray_IS_C_CONTIGUOUS(lanes):
        perform(stream, Shuffle(lanes.reshape(-1, k)))
    else:
        lanes[...] = perform(stream, Shuffle(lanes.copy().reshape(-1, k))).reshape(lanes.shape)
    return 0


class Shuffling(Base):
    __slots__ = ()

    def shuffle(self, x, axis=0):
        """Puts an array's slices along `axis`, or a mutable sequence's items, in random order, in place."""
        check_sequence(x)
        if cnp.PyArray_Check(x):
            check_writable("x", x)
            shuffle_array(self._stream, x, normalize_axis_index(axis, cnp.PyArray_NDIM(x)))
        elif axis != 0:
            raise NotImplementedError(f"axis must be 0 unless x is an ndarray, got {axis!r}")
        elif PyList_CheckExact(x):
            shuffle_list(self._stream, x)
        else:
            items = detached_items(x)
            shuffle_list(self._stream, items)
            for i, item in enumerate(items):
                x[i] = item

    def permutation(self, x, axis=0):
        """A copy of `x` shuffled along `axis`. An integer stands for `arange(x)`."""
        if isinstance(x, INTEGER):
            return order(self._stream, max(int(x), 0))
        array = np.asarray(x)
        if array.ndim == 0:
            raise np.exceptions.AxisError(f"x must be an integer or a sequence, got {reprlib.repr(x)}")
        axis = normalize_axis_index(axis, array.ndim)
        if array.ndim > 1 or array.dtype.hasobject:
            return array.take(order(self._stream, array.shape[axis]), axis)
        array = array.copy()
        perform(self._stream, Shuffle(array[np.newaxis]))
        return array

    def permuted(self, x, *, axis=None, out=None):
        """A copy of `x` in which each lane along `axis` is shuffled anew; without `axis`, all of it is.

        `out` takes the result, and may be `x`. Each item takes one position.
        """
        x = np.asarray(x)
        if axis is not None:
            axis = normalize_axis_index(axis, x.ndim)
        if out is None:
            out = x.copy("K")
        elif not cnp.PyArray_Check(out):
            raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
        elif out.shape != x.shape:
            raise ValueError(f"out must have the same shape as x, got {out.shape} and {x.shape}")
        elif not np.can_cast(x.dtype, out.dtype):
            raise TypeError(f"Cannot cast x safely: out must be able to hold {x.dtype}, got {out.dtype}")
        else:
            check_writable("out", out)
            np.copyto(out, x, casting="safe")
        array = np.asarray(out)
        if axis is not None:
            last = axis == array.ndim - 1
            shuffle_lanes(self._stream, array if last else array.transpose(
                [*range(axis), *range(axis + 1, array.ndim), axis]
            ))
        elif cnp.PyArray_IS_C_CONTIGUOUS(array):
            shuffle_lanes(self._stream, array.reshape(-1))
        else:
            flat = array.flatten()
            shuffle_lanes(self._stream, flat)
            array[...] = flat.reshape(array.shape)
        return out
