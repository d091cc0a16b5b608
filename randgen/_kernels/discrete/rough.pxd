"""Arithmetic in float32, for filters: a vector holds twice as many items, and a division costs a third.

A filter estimates a value, with a bound on its error, and gives UNSURE where the bound leaves a doubt. The
float64 formula then decides. So a filter changes no value, and need not round alike on all targets.

Its values are int16. That makes the later passes short, and has the compiler interleave two vectors, where
one alone would wait for each step of a long formula.

Bounds count in units of eps = 2^-24, the relative error of one rounding. They hold without a fused `mad`.
"""
from libc.stdint cimport int32_t, uint32_t

from randgen._math.bits cimport as_bits32, as_float


cdef extern from "<math.h>" nogil:
    """
    #if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
    static inline float rough_mad(float a, float b, float c) { return __builtin_fmaf(a, b, c); }
    #else
    static inline float rough_mad(float a, float b, float c) { return a * b + c; }
    #endif
    static inline float pick32(int condition, float yes, float no) { return condition ? yes : no; }
    """
    float mad "rough_mad"(float a, float b, float c)  # a b + c
    float pick32(bint condition, float yes, float no)
    float fabsf(float)
    float sqrtf(float)
    # Cython writes a plain number as a double, which would widen the whole expression.
    const float ONE "1.0f"
    const float EPS "0x1p-24f"


cdef enum:
    UNSURE = -2


cdef inline float rough_exp(float x, int shift) noexcept nogil:
    """exp(x) 2^shift, if that is a normal float32, within (8 + 3 |x|) eps. Taylor's series leaves 3 eps."""
    cdef float rounder = 12582912, rounded = mad(x, 1.4426950408889634, rounder)
    cdef float r = mad(rounded - rounder, -0.6931471805599453, x)
    cdef float rr = r * r, high = mad(rr, 1.0 / 720, mad(r, 1.0 / 120, 1.0 / 24))
    cdef float series = mad(mad(high, rr, mad(r, 1.0 / 6, 0.5)), rr, r + ONE)
    return as_float(as_bits32(series) + ((as_bits32(rounded) + <uint32_t>shift) << 23))


cdef inline float rough_log(float x, float x_less_1) noexcept nogil:
    """log(x) for a normal x, within (9 + 3 d) eps if both arguments are within d eps.

    With x = 2^k (1 + f) and s = f / (2 + f), |s| < 0.172, and four terms of 2 atanh(s) leave 1.5 eps.
    """
    cdef int32_t k = <int32_t>(as_bits32(x) - 0x3F3504F3U) >> 23  # the bits of sqrt(1/2)
    cdef float f = pick32(k == 0, x_less_1, as_float(as_bits32(x) - (<uint32_t>k << 23)) - ONE)
    cdef float s = f / (f + <float>2), z = s * s
    cdef float series = mad(mad(z, 2.0 / 7, 2.0 / 5), z * z, mad(z, 2.0 / 3, 2))
    return mad(<float>k, 0.6931471805599453, s * series)


cdef inline float rough_log1p(float x) noexcept nogil:
    """log(1 + x) for x >= -1/2, within (12 + 3 d) eps if x is within d eps."""
    return rough_log(ONE + x, x)


cdef inline float rough_stirling_error(float reciprocal) noexcept nogil:
    """`stirling_error` of a whole number, from its reciprocal, with an absolute error below 25 eps.

    The series' fourth coefficient is chosen to be right at 1, so the error is greatest at 2.
    """
    cdef float z = reciprocal * reciprocal
    return reciprocal * mad(mad(mad(z, -2.877396e-4, 1.0 / 1260), z, -1.0 / 360), z, 1.0 / 12)
