from randgen._kernels.core.batch cimport Batch


cdef enum:
    # Frozen: the least mean to send here. It ensures a variance of 8, and about here a sequential search over
    # an array of parameters starts to cost more.
    LEAST_REJECTED = 32


# The regimes on either side of it.
cdef enum:
    SMALL_MEAN
    LARGE_MEAN


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil
