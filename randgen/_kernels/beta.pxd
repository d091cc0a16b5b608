from randgen._kernels.batch cimport Batch


cdef void f_ratios(const Batch* batch, void* out) noexcept nogil
