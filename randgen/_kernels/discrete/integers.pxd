from randgen._kernels.batch cimport Batch


cdef void below_bound(const Batch* batch, void* out) noexcept nogil
