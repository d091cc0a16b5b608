from randgen._kernels.core.batch cimport Batch


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil
