"""Last steps that several laws share: location and scale, and staying inside bounds."""
from libc.stdint cimport uint32_t, uint64_t

from randgen._kernels.core.batch cimport BATCH, Batch, Formula, Item, apply
from randgen._math.bits cimport as_bits, as_bits32, as_double, as_float, greater, lesser, pick


cdef inline double located(double x, double _, Item p) noexcept nogil:
    """Not fused, so that it equals `loc + scale * x` in NumPy's arithmetic."""
    return p.a + p.b * x


cdef inline double scaled(double x, double _, Item p) noexcept nogil:
    return p.a * x


cdef inline bint needs_locating(const Batch* batch) noexcept nogil:
    return batch.varies or batch.column[0][0] != 0 or batch.column[1][0] != 1


cdef inline bint needs_scaling(const Batch* batch) noexcept nogil:
    return batch.varies or batch.column[0][0] != 1


cdef inline void locate(const Batch* batch, double* x) noexcept nogil:
    """For parameters (loc, scale)."""
    if needs_locating(batch):
        apply(located, batch, x, x, x)


cdef inline void rescale(const Batch* batch, double* x) noexcept nogil:
    """For the parameter scale."""
    if needs_scaling(batch):
        apply(scaled, batch, x, x, x)


cdef inline void apply32(Formula f, const Batch* batch, const double* x, float* out) noexcept nogil:
    cdef double values[BATCH]
    cdef int i
    apply(f, batch, x, x, values)
    for i in range(batch.n):
        out[i] = <float>values[i]


cdef inline void update32(Formula f, const Batch* batch, float* x) noexcept nogil:
    """Applies a formula to float32 values in float64, so that they are rounded once."""
    cdef double wide[BATCH]
    cdef int i
    for i in range(batch.n):
        wide[i] = x[i]
    apply32(f, batch, wide, x)


cdef inline double clamp(double x, double low, double high) noexcept nogil:
    return greater(lesser(x, high), low)


cdef inline double below(double x) noexcept nogil:
    """The next double down."""
    cdef uint64_t bits = as_bits(pick(x == 0, -0.0, x))
    return as_double(bits + 2 * (bits >> 63) - 1)


cdef inline double floor32(double x) noexcept nogil:
    """The largest float32 that is at most x."""
    cdef float nearest = <float>x
    cdef uint32_t bits = as_bits32(nearest)
    return pick(nearest > x, as_float(bits + 2 * (bits >> 31) - 1), nearest)


cdef inline double clamp32(double x, double low, double high) noexcept nogil:
    """Keeps x where rounding it to float32 cannot take it outside [low, high], if any float32 lies there."""
    return pick(floor32(high) < low, x, clamp(x, -floor32(-low), floor32(high)))
