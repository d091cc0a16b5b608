from randgen._kernels.core.batch cimport MAX_PARAMETERS, Batch, Kernel


# What a law does with a parameter that is admitted, but lies outside its ordinary range.
cdef struct Limits:
    double low[MAX_PARAMETERS]  # the kernel sees each parameter clamped to these
    double high[MAX_PARAMETERS]
    Kernel correct, correct32  # turn the kernel's values into those at the limit, or are NULL
    bint integer


cdef void at_limits(const Limits* limits, Kernel kernel, bint single, const Batch* batch,
                    double* out) noexcept nogil
