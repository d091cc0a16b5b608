from libc.stdint cimport int64_t, uint32_t, uint64_t

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport Task


cdef void below_bound(const Batch* batch, void* out) noexcept nogil
cdef const uint32_t* first_tries(const Batch* batch, uint64_t* room) noexcept nogil
cdef int list_rejected(const uint32_t* bits, const uint32_t* counts, int n, int* at) noexcept nogil
cdef bint all_ascend(const int64_t* low, bint low_varies, const int64_t* high, bint high_varies, Py_ssize_t n,
                     int64_t least, int64_t most, bint strictly) noexcept nogil
cdef Task random_bytes(Py_ssize_t length)
