from libc.stdint cimport uint64_t

from randgen._kernels.core.row_task cimport Rows


cdef void rising_picks(Rows* rows, Py_ssize_t offset, int n, uint64_t least, uint64_t most,
                       uint64_t* out) noexcept nogil
