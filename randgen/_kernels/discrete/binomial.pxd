from randgen._kernels.core.batch cimport Batch


cdef void binomials(const Batch* batch, void* out) noexcept nogil
