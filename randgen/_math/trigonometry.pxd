"""Trigonometric functions of pi x. Writing x as k / 2 + r, with |r| <= 1/4, is exact."""
from libc.stdint cimport uint64_t

from randgen._math.bits cimport as_bits, as_double, fma
from randgen._math.polynomial cimport careful_polynomial, polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double PI, ROUNDER
    const double SINE_P[6]
    const double COSINE_P[6]
    const double HALF_SINE_P[8]
    const double TANGENT_P[4]
    const double TANGENT_Q[4]


cdef inline uint64_t _swap_if_odd(uint64_t k, double a, double b) noexcept nogil:
    """The bits whose exclusive or turns a into b and b into a when k is odd; none when it is even."""
    return (as_bits(a) ^ as_bits(b)) & (0 - (k & 1))


cdef inline void sincospi(double x, double* sine, double* cosine) noexcept nogil:
    """sin(pi x) and cos(pi x) for |x| <= 4, within 2 ULP. A zero may have either sign."""
    cdef double rounded = x + 0.5 * ROUNDER
    cdef uint64_t k = as_bits(rounded)
    cdef double r = x - (rounded - 0.5 * ROUNDER)
    cdef double z = r * r
    cdef double s = fma(r, PI, r * z * polynomial(SINE_P, 6, z))
    cdef double c = fma(z, polynomial(COSINE_P, 6, z), 1.0)
    # Each quarter turn takes (s, c) to (c, -s).
    cdef uint64_t swap = _swap_if_odd(k, s, c)
    sine[0] = as_double(as_bits(s) ^ swap ^ (k >> 1 << 63))
    cosine[0] = as_double(as_bits(c) ^ swap ^ ((k + 1) >> 1 << 63))


cdef inline double sinpi_half(double x) noexcept nogil:
    """sin(pi x) for |x| <= 1/2, within 2 ULP and never beyond 1. 3 x - 4 x^3 is exact at 0 and 1/2."""
    cdef double z = x * x
    return fma(x, 3.0, x * fma(0.25 - z, polynomial(HALF_SINE_P, 8, z), -4.0 * z))


cdef inline double cotpi(double u) noexcept nogil:
    """cot(pi u) for u in [2^-100, 1), within 3 ULP: 1 / tan(pi r) for even k, -tan(pi r) for odd k."""
    cdef double rounded = u + 0.5 * ROUNDER
    cdef uint64_t k = as_bits(rounded)
    cdef double r = u - (rounded - 0.5 * ROUNDER)
    cdef double z = r * r
    cdef double p = fma(r, TANGENT_P[0], r * z * polynomial(&TANGENT_P[1], 3, z))
    cdef double q = careful_polynomial(TANGENT_Q, 4, z)
    cdef uint64_t swap = _swap_if_odd(k, p, q)
    return as_double(as_bits(q) ^ swap ^ (k << 63)) / as_double(as_bits(p) ^ swap)
