from randgen._kernels.batch cimport Batch


cdef void hypergeometrics(const Batch* batch, void* out) noexcept nogil
