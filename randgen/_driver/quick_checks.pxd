"""Tests in C that let ordinary arguments skip a slower look at them in Python."""
cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from libc.stdint cimport int64_t


cdef inline int find_subclass(value, int depth) noexcept:
    """1 if lists and tuples hold a subclass of ndarray, 0 if not, -1 if they nest too deep for an array."""
    cdef Py_ssize_t i = 0
    cdef int found = 0
    cdef PyObject* item
    if not isinstance(value, (list, tuple)):
        return not cnp.PyArray_CheckExact(value) and cnp.PyArray_Check(value)
    if depth == 0:
        return -1
    with cython.critical_section(value):  # an inner one may let another thread in, to change the length
        while not found and i < PySequence_Fast_GET_SIZE(value):
            item = PySequence_Fast_ITEMS(value)[i]
            if not (PyFloat_CheckExact(<object>item) or PyLong_CheckExact(<object>item)):
                held = <object>item
                found = find_subclass(held, depth - 1)
            i += 1
    return found


cdef inline bint may_be_masked(value) noexcept:
    """False for all that needs no look by `randgen._masks`."""
    return find_subclass(value, 64) == 1  # the most axes that an array can have


cdef inline cnp.ndarray from_numbers(value, bint integer):
    """A list or tuple of Python's own numbers as float64, or of its ints as int64. None for anything else."""
    if type(value) is not list and type(value) is not tuple:
        return None
    cdef int overflow = 0
    cdef int64_t whole
    cdef tuple items = tuple(value)  # which no other thread can change
    cdef cnp.npy_intp i, n = len(items)
    cdef cnp.ndarray array = cnp.PyArray_SimpleNew(1, &n, cnp.NPY_INT64 if integer else cnp.NPY_DOUBLE)
    cdef void* out = cnp.PyArray_DATA(array)
    for i in range(n):
        item = items[i]
        if PyFloat_CheckExact(item) and not integer:
            (<double*>out)[i] = PyFloat_AS_DOUBLE(item)
            continue
        if not PyLong_CheckExact(item):
            return None
        whole = PyLong_AsLongLongAndOverflow(item, &overflow)
        if overflow:
            return None
        if integer:
            (<int64_t*>out)[i] = whole
        else:
            (<double*>out)[i] = <double>whole
    return array
