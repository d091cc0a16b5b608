"""What is left of exp(x) after the first terms of its series."""
from randgen._math.bits cimport as_bits, as_double, fma, greater, pick
from randgen._math.polynomial cimport polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double LN2, LN2_LOW, LOG2_E, ROUNDER
    const double EXP_P[10]


cdef struct Remainders:
    double first  # exp(x) - 1
    double second  # exp(x) - 1 - x


cdef inline Remainders exp_remainders(double x) noexcept nogil:
    """For finite x <= 700, with relative errors below 1e-14. Near 0, k = 0 and r = x, so nothing cancels."""
    cdef double bounded = greater(x, -50)
    cdef double rounded = fma(bounded, LOG2_E, ROUNDER + 1023.0)
    cdef double k = rounded - (ROUNDER + 1023.0)
    cdef double r = fma(k, -LN2_LOW, fma(k, -LN2, bounded))
    cdef double curved = r * r * polynomial(EXP_P, 10, r)
    cdef double power = as_double(as_bits(rounded) << 52)
    cdef double first = fma(power, r + curved, power - 1)
    return Remainders(first, pick(k == 0, curved, first - x))
