from libc.stdint cimport int64_t

from randgen._kernels.core.batch cimport Batch


cdef int64_t search_lone(double u, double log_first, double over_k, double constant) noexcept nogil
cdef void invert_panjer(const Batch* batch, const double* u, int least, const double* first,
                        const double* over_k, const double* constant, void* out) noexcept nogil
cdef void invert_urn(const Batch* batch, const double* u, const double* first, const double* above_marked,
                     const double* above_drawn, const double* rest, void* out) noexcept nogil
