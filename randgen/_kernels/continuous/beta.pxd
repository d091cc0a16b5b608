from randgen._kernels.core.batch cimport Batch
from randgen._math.logarithm cimport log, log_any


cdef void f_ratios(const Batch* batch, void* out) noexcept nogil


cdef inline double mean_ratio(double x, double y, double dfnum, double dfden) noexcept nogil:
    return (x * (1 / dfnum)) / (y * (1 / dfden))


cdef inline double log_mean_ratio(double x, double y, double dfnum, double dfden) noexcept nogil:
    """y is the core of a gamma, and so never subnormal."""
    return (log_any(x) - log_any(dfnum)) - (log(y) - log_any(dfden))
