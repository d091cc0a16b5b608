from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.lookahead cimport Lookahead


cdef bint gamma_parts(const Batch* batch, double* core, double* boost) noexcept nogil
cdef void gammas(const Batch* batch, double* out) noexcept nogil
cdef double core_ahead(Lookahead* ahead, int number, double shape) noexcept nogil
cdef double boost_ahead(Lookahead* ahead, int number, double shape) noexcept nogil
cdef void gamma_slopes(const double* shapes, int n, double* slopes) noexcept nogil
cdef void gammas_with_slopes(const Batch* batch, double* out) noexcept nogil
cdef void gamma_limits(const Batch* batch, void* out) noexcept nogil
cdef void chisquares(const Batch* batch, void* out) noexcept nogil
