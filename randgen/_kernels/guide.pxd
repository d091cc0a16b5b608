from randgen._kernels.batch cimport Batch


# Turns each item's uniform into eight bytes of output. It may not look at the batch's positions.
ctypedef void (*Quantile)(const Batch* batch, const double* u, double* out) noexcept nogil

# For scalar parameters, calls `cover` with stretches of uniforms on which the quantile is constant.
ctypedef void (*Survey)(const Batch* batch, double* cells) noexcept nogil


cdef enum:
    CELLS = 2048


cdef void cover(double* cells, double low, double high, double value) noexcept nogil
cdef void invert(Quantile quantile, Survey survey, const Batch* batch, double* out) noexcept nogil
