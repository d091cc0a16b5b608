from randgen._kernels.core.batch cimport Batch, Item
from randgen._math.logarithm cimport log, log_any


cdef void f_ratios(const Batch* batch, void* out) noexcept nogil


cdef inline double mean_ratio(double x, double y, Item p) noexcept nogil:
    return (x * (1 / p.a)) / (y * (1 / p.b))


cdef inline double log_mean_ratio(double x, double y, Item p) noexcept nogil:
    """y is the core of a gamma, and so never subnormal."""
    return (log_any(x) - log_any(p.a)) - (log(y) - log_any(p.b))
