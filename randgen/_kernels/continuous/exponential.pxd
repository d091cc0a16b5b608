from randgen._kernels.core.batch cimport Batch


cdef void inverted_exponentials(const Batch* batch, int slot, double* out) noexcept nogil
