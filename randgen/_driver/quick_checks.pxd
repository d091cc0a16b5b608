"""Tests in C that let ordinary arguments skip a slower look at them in Python."""
cimport numpy as cnp
from cpython.float cimport PyFloat_CheckExact
from cpython.long cimport PyLong_CheckExact
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS


cdef inline int find_subclass(value, int depth) noexcept:
    """1 if lists and tuples hold a subclass of ndarray, 0 if not, -1 if they nest too deep for an array."""
    cdef Py_ssize_t i
    cdef int found
    cdef PyObject** items
    if not isinstance(value, (list, tuple)):
        return not cnp.PyArray_CheckExact(value) and cnp.PyArray_Check(value)
    if depth == 0:
        return -1
    items = PySequence_Fast_ITEMS(value)
    for i in range(PySequence_Fast_GET_SIZE(value)):
        if not (PyFloat_CheckExact(<object>items[i]) or PyLong_CheckExact(<object>items[i])):
            found = find_subclass(<object>items[i], depth - 1)
            if found:
                return found
    return 0


cdef inline bint may_be_masked(value) noexcept:
    """False for all that needs no look by `randgen._masks`."""
    return find_subclass(value, 64) == 1  # the most axes that an array can have
