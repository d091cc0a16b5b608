"""The last step that many laws share: a location and a scale."""
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.formula cimport transform


cdef inline double located(double x, double loc, double scale) noexcept nogil:
    """Not fused, so that it equals `loc + scale * x` in NumPy's arithmetic."""
    return loc + scale * x


cdef inline double scaled(double x, double scale) noexcept nogil:
    return scale * x


cdef inline bint needs_locating(const Batch* batch) noexcept nogil:
    return batch.varies or batch.column[0][0] != 0 or batch.column[1][0] != 1


cdef inline bint needs_scaling(const Batch* batch) noexcept nogil:
    return batch.varies or batch.column[0][0] != 1


cdef inline void locate(const Batch* batch, double* x) noexcept nogil:
    """For the parameters (loc, scale)."""
    if needs_locating(batch):
        transform(located, batch, x, x)


cdef inline void rescale(const Batch* batch, double* x) noexcept nogil:
    """For the parameter scale."""
    if needs_scaling(batch):
        transform(scaled, batch, x, x)
