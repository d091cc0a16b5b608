from randgen._kernels.batch cimport Batch


cdef void poissons(const Batch* batch, void* out) noexcept nogil
