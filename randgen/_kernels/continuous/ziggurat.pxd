from randgen._kernels.core.batch cimport Batch


cdef enum:  # Frozen: bounds on what a uniform of 2^-100 gives in the tail, which choose regimes
    LARGEST_NORMAL = 22
    LARGEST_EXPONENTIAL = 80


cdef void normals(const Batch* batch, int slot, double* out) noexcept nogil
cdef void exponentials(const Batch* batch, int slot, double* out) noexcept nogil
cdef void normals32(const Batch* batch, float* out) noexcept nogil
cdef void exponentials32(const Batch* batch, float* out) noexcept nogil
