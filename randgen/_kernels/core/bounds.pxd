"""Keeps a value inside its law's bounds in spite of rounding, in float64 and in float32."""
from libc.stdint cimport uint32_t, uint64_t

from randgen._math.bits cimport as_bits, as_bits32, as_double, as_float, greater, lesser, pick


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
