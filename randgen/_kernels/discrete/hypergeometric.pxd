from randgen._kernels.core.batch cimport Batch


cdef void hypergeometrics(const Batch* batch, void* out) noexcept nogil
