"""The normal quantile, and the error of Stirling's formula."""
from randgen._math.bits cimport copysign, fabs, fma, lesser, pick, sqrt
from randgen._math.logarithm cimport log
from randgen._math.polynomial cimport careful_polynomial, polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double QUANTILE_CENTRE, SQRT_2PI, TAIL_ORIGIN
    const double CENTRE_P[8]
    const double CENTRE_Q[9]
    const double TAIL_P[8]
    const double TAIL_Q[9]
    const double STIRLING_P[11]


cdef inline double quantile_centre(double u) noexcept nogil:
    """The normal quantile for |u - 1/2| <= QUANTILE_CENTRE, within 3 ULP."""
    cdef double q = u - 0.5
    # In w = u (1 - u) every coefficient is positive, so no sum cancels.
    cdef double w = fma(-u, u, u)
    return fma(q, SQRT_2PI, q * q * q * polynomial(CENTRE_P, 8, w) / polynomial(CENTRE_Q, 9, w))


cdef inline double quantile_tail(double u) noexcept nogil:
    """The normal quantile for the rest of [2^-100, 1), within 5 ULP."""
    cdef double r = sqrt(-2.0 * log(lesser(u, 1.0 - u)))
    cdef double t = r - TAIL_ORIGIN
    return copysign(r - careful_polynomial(TAIL_P, 8, t) / careful_polynomial(TAIL_Q, 9, t), u - 0.5)


cdef inline double normal_quantile(double u) noexcept nogil:
    """The normal quantile for u in [2^-100, 1), within 5 ULP. It pays for both pieces."""
    return pick(fabs(u - 0.5) <= QUANTILE_CENTRE, quantile_centre(u), quantile_tail(u))


cdef inline double stirling_error(double x) noexcept nogil:
    """log(x!) - ((x + 1/2) log(x) - x + log(2 pi) / 2) for whole x >= 1 only, within 3 ULP."""
    cdef double t = 1.0 / x
    return t * careful_polynomial(STIRLING_P, 11, t * t)
