from randgen._kernels.core.batch cimport Batch


cdef void poissons(const Batch* batch, void* out) noexcept nogil
