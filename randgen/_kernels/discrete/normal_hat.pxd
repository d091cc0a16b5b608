from randgen._kernels.core.batch cimport Batch


cdef enum:
    # The least mean to send here. It ensures a variance of 8, and about here a walk over an array of
    # parameters starts to cost more.
    LEAST_REJECTED = 32


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil
