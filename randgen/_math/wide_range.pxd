"""Numbers with a separate exponent, for products whose factors overflow or underflow though they do not."""
from libc.stdint cimport uint64_t

from randgen._math.bits cimport as_bits, as_double, fma, greater, lesser, pick
from randgen._math.logarithm cimport log1p
from randgen._math.polynomial cimport polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double LN2, LN2_LOW, LOG2_E, ROUNDER
    const double EXP_P[10]


cdef struct Wide:  # fraction * 2^exponent
    double fraction
    double exponent  # a whole number


cdef inline Wide widen(double x) noexcept nogil:
    """For x >= 0. The fraction is in [1, 2), or 0 for 0. Infinity becomes 2^1024."""
    cdef bint subnormal = x < 2.2250738585072014e-308
    cdef uint64_t bits = as_bits(x * pick(subnormal, 2.0 ** 52, 1))
    return Wide(
        pick(x == 0, 0, as_double((bits & 0x000FFFFFFFFFFFFFULL) | 0x3FF0000000000000ULL)),
        as_double((bits >> 52) | 0x4330000000000000ULL) - (2.0 ** 52 + pick(subnormal, 1075, 1023)),
    )


cdef inline Wide product(Wide x, Wide y) noexcept nogil:
    return Wide(x.fraction * y.fraction, x.exponent + y.exponent)


cdef inline Wide quotient(Wide x, Wide y) noexcept nogil:
    return Wide(x.fraction / y.fraction, x.exponent - y.exponent)


cdef inline Wide pick_wide(bint condition, Wide yes, Wide no) noexcept nogil:
    return Wide(pick(condition, yes.fraction, no.fraction), pick(condition, yes.exponent, no.exponent))


cdef inline double log_ratio(Wide x, Wide y) noexcept nogil:
    """log(x / y) for fractions in [1, 4), with a small relative error also where x is next to y."""
    cdef double shift = x.exponent - y.exponent
    cdef double near = greater(lesser(shift, 3), -3)
    cdef double aligned = x.fraction * as_double(as_bits(near + (ROUNDER + 1023.0)) << 52)
    return fma(shift - near, LN2, log1p((aligned - y.fraction) / y.fraction))


cdef inline double times_exp(Wide x, double t) noexcept nogil:
    """x exp(t) for every t but NaN, within 1.5 ULP, and for a small t within little more than 0.5.

    The exponent must be within 2500 of 0. The fraction may be 0, or of either sign and within 2^+-900.
    """
    cdef double bounded = greater(lesser(t, 4000), -4000)
    cdef double k = fma(bounded, LOG2_E, ROUNDER) - ROUNDER
    cdef double r = fma(k, -LN2_LOW, fma(k, -LN2, bounded))
    cdef double value = fma(x.fraction, fma(r * r, polynomial(EXP_P, 10, r), r), x.fraction)
    # The power of 2 is applied in two halves, each with its bias of 1023.
    cdef uint64_t biased = as_bits(greater(lesser(k + x.exponent, 2046), -2044) + (ROUNDER + 2046.0))
    return value * as_double(biased >> 1 << 52) * as_double((biased - (biased >> 1)) << 52)
