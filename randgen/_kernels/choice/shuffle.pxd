cimport numpy as cnp
from libc.stdint cimport uint64_t

from randgen._kernels.core.row_task cimport Rows, Task


cdef void rising_picks(Rows* rows, Py_ssize_t offset, int n, uint64_t least, uint64_t most,
                       uint64_t* out) noexcept nogil
cdef void shuffle_words(Rows* rows, Py_ssize_t offset, uint64_t* items, Py_ssize_t k) noexcept nogil

cdef Task slices_shuffled(cnp.ndarray array, int axis)
cdef Task lanes_shuffled(cnp.ndarray source, cnp.ndarray result, int axis)
cdef Task indexes_shuffled(cnp.ndarray result)
cdef Task picks_for(Py_ssize_t n)
cdef int swap_references(Task picks, list items) except -1
