from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.lookahead cimport Lookahead


cdef double under_normal_hat_ahead(Lookahead* ahead, double mean, double rest, double p) noexcept nogil
cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil
