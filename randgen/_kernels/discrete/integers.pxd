from randgen._kernels.core.batch cimport Batch


cdef void below_bound(const Batch* batch, void* out) noexcept nogil
