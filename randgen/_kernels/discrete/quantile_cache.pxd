from libc.stdint cimport int16_t

from randgen._kernels.core.batch cimport Batch


# Turns each item's uniform into eight bytes of output. It may draw nothing itself.
ctypedef void (*Quantile)(const Batch* batch, const double* u, double* out) noexcept nogil

# For scalar parameters, calls `cover` with stretches of uniforms on which the quantile is one small int64.
ctypedef void (*Survey)(const Batch* batch, int16_t* cells) noexcept nogil


cdef enum:
    CELLS = 8192


cdef void cover(int16_t* cells, double low, double high, int value) noexcept nogil
cdef void invert(Quantile quantile, Survey survey, const Batch* batch, double* out) noexcept nogil
cdef int invert_as_trial(Quantile quantile, Survey survey, const Batch* batch, double* out,
                         int* at) noexcept nogil
