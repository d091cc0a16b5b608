"""A stack of parameters, such as vectors or matrices, and which of them each row of a result reads."""
cimport numpy as cnp
from libc.stdint cimport int64_t

from randgen._kernels.core.row_task cimport address


cdef struct Stack:
    const double* data
    Py_ssize_t count, size  # of parameters, and of the items in one
    const int64_t* numbers  # the parameter of each row; if NULL, each in turn


cdef inline Stack stack_of(array, Py_ssize_t size, numbers) noexcept:
    """For a C-contiguous float64 array, and what `row_numbers` gives. The caller keeps both alive."""
    cdef Py_ssize_t count = cnp.PyArray_SIZE(array) // size if size else 1
    return Stack(<double*>address(array), count, size, <int64_t*>address(numbers))


cdef inline const double* read_by(const Stack* stack, Py_ssize_t row) noexcept nogil:
    if stack.count == 1:
        return stack.data
    if stack.numbers:
        row = stack.numbers[row]
    elif row >= stack.count:
        row %= stack.count
    return stack.data + row * stack.size
