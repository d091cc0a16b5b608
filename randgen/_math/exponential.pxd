"""Exponentials. Each writes its argument as k log(2) + r, with |r| <= log(2) / 2."""
from libc.stdint cimport uint64_t

from randgen._math.bits cimport INFINITY, as_bits, as_double, fabs, fma, pick
from randgen._math.polynomial cimport polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double LN2, LN2_LOW, LOG2_E, ROUNDER
    const double EXP_P[10]


cdef inline double _exp_reduced(double x, double k) noexcept nogil:
    """exp(x - k log 2) = 1 + r + r^2 P(r)."""
    cdef double r = fma(k, -LN2_LOW, fma(k, -LN2, x))
    return fma(r * r, polynomial(EXP_P, 10, r), r) + 1.0


cdef inline double exp_bounded(double x) noexcept nogil:
    """exp(x) for |x| <= 700, within 1.5 ULP, and the same bits as `exp`."""
    cdef double rounded = fma(x, LOG2_E, ROUNDER)
    return as_double(as_bits(_exp_reduced(x, rounded - ROUNDER)) + (as_bits(rounded) << 52))


cdef inline double exp(double x) noexcept nogil:
    """exp(x) for every x, within 1.5 ULP. exp(0) is 1, and NaN stays NaN."""
    # 2^k is applied in two halves, each with its bias of 1023, so the last product underflows or overflows.
    cdef double rounded = fma(x, LOG2_E, ROUNDER + 2046.0)
    cdef uint64_t half = as_bits(rounded) >> 1
    cdef double value = _exp_reduced(x, rounded - (ROUNDER + 2046.0))
    value = value * as_double(half << 52) * as_double((as_bits(rounded) - half) << 52)
    return pick(x > 710.0, INFINITY, pick(x < -746.0, 0.0, value))


cdef inline double expm1_bounded(double x) noexcept nogil:
    """exp(x) - 1 for -40 <= x <= 710 but not |x| < 1e-300, within 1.5 ULP, and the same bits as `expm1`."""
    cdef double rounded = fma(x, LOG2_E, ROUNDER + 1022.0)
    cdef double k = rounded - (ROUNDER + 1022.0)
    cdef double exact = fma(k, -LN2, x)
    cdef double low = k * -LN2_LOW
    cdef double r = exact + low
    # Half the result is h (1 + exact) - 1/2 + h (low + r^2 P(r)), where h = 2^(k - 1) cannot overflow.
    cdef double h = as_double(as_bits(rounded) << 52)
    cdef double half = fma(h, fma(r * r, polynomial(EXP_P, 10, r), low), fma(h, exact, h - 0.5))
    return half + half


cdef inline double expm1(double x) noexcept nogil:
    """exp(x) - 1 for every x, within 1.5 ULP. NaN stays NaN."""
    # Halving would cost a subnormal its last bit.
    cdef double value = pick(fabs(x) < 1e-300, x, expm1_bounded(x))
    return pick(x > 710.0, INFINITY, pick(x < -40.0, -1.0, value))
