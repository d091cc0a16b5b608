from randgen._kernels.batch cimport Batch


cdef void binomials(const Batch* batch, void* out) noexcept nogil
