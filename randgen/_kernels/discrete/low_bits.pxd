from randgen._kernels.core.batch cimport Batch


cdef enum:
    # Frozen: below this, a uniform of 52 bits tells neighbouring values apart with bits to spare.
    RESOLVED = 1048576


cdef void draw_low_bits(const Batch* batch, const double* x, const double* rate, const double* power,
                        void* out) noexcept nogil
