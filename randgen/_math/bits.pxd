"""The operations that IEEE 754 defines exactly. All other maths is built from these."""
from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "<math.h>" nogil:
    const double NAN
    const double INFINITY
    double copysign(double, double)
    double fabs(double)
    double floor(double)
    double sqrt(double)


cdef extern from "randgen/_math/fma.h" nogil:
    double fma "fused"(double, double, double)


cdef extern from "randgen/_math/bits.h" nogil:
    double as_double(uint64_t)
    uint64_t as_bits(double)
    float as_float(uint32_t)
    uint32_t as_bits32(float)
    uint64_t high_product(uint64_t, uint64_t)
    double pick(bint condition, double yes, double no)


cdef inline double lesser(double x, double y) noexcept nogil:
    """The smaller one; y if either is NaN."""
    return pick(x < y, x, y)


cdef inline double greater(double x, double y) noexcept nogil:
    """The larger one; y if either is NaN."""
    return pick(x > y, x, y)


cdef inline int64_t small_integer(double x) noexcept nogil:
    """The integer nearest to x, for |x| < 2^51. Unlike a cast, it vectorises on AVX2."""
    return <int64_t>(as_bits(x + 6755399441055744.0) - 0x4338000000000000ULL)


cdef inline double to_double(uint64_t k) noexcept nogil:
    """The double nearest to k. Unlike a cast, it vectorises on AVX2."""
    cdef double high = as_double((k >> 32) | 0x4530000000000000ULL) - as_double(0x4530000000100000ULL)
    return high + as_double((k & 0xFFFFFFFFULL) | 0x4330000000000000ULL)
