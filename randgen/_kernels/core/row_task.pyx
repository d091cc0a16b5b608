"""How work on whole rows is declared to the driver."""
cimport numpy as cnp

cnp.import_array()


cdef void* address(object array) noexcept:
    """The data of an array, or NULL for None."""
    return NULL if array is None else cnp.PyArray_DATA(array)


cdef class Task:
    """One call's rows. A subclass takes checked arrays, keeps them alive, and fills any range of rows."""

    cdef int writes(self, object result, Py_ssize_t count, Py_ssize_t width) except -1:
        self.result, self.out, self.itemsize = result, <char*>address(result), cnp.PyArray_ITEMSIZE(result)
        self.count, self.width, self.cost = count, width, width
        return 0

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        """Writes those rows. It may run on a thread that Python does not know, so it never takes the GIL."""
