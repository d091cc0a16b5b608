"""Logarithms. Each writes its argument as 2^k (1 + f), with 1 + f between sqrt(1/2) and sqrt(2)."""
from libc.stdint cimport uint64_t

from randgen._math.bits cimport INFINITY, as_bits, as_double, fma, pick
from randgen._math.polynomial cimport polynomial


cdef extern from "randgen/_math/coefficients.h" nogil:
    const double LN2, LN2_LOW
    const double LOG_P[7]


cdef inline uint64_t _biased_exponent(double x) noexcept nogil:
    """k + 1023. The addend is the bits of 1 less those of sqrt(1/2): it carries from sqrt(2) on."""
    return (as_bits(x) + 0x00095F619980C433ULL) >> 52


cdef inline double _exponent(uint64_t biased) noexcept nogil:
    """k, read from the low bits of 2^52 + k + 1023."""
    return as_double(biased | 0x4330000000000000ULL) - 4503599627371519.0


cdef inline double _log_reduced(double f, double f_plus_2, double addend) noexcept nogil:
    """log(1 + f) - f + addend. With s = f / (2 + f), log(1 + f) = 2 s + s^3 P(s^2) and 2 s = f - s f."""
    cdef double s = f / f_plus_2
    cdef double z = s * s
    return fma(s, fma(z * z, polynomial(&LOG_P[1], 6, z), fma(z, LOG_P[0], -f)), addend)


cdef inline double _log_scaled(double x, double shift) noexcept nogil:
    """log(x / 2^shift) for positive normal x."""
    cdef uint64_t biased = _biased_exponent(x)
    cdef double m = as_double(as_bits(x) + 0x3FF0000000000000ULL - (biased << 52))
    return _log_reduced(m - 1.0, m + 1.0, fma(_exponent(biased) - shift, LN2, m - 1.0))


cdef inline double _fraction(double x, uint64_t biased) noexcept nogil:
    """f = (1 + x) / 2^k - 1 without rounding 1 + x. The factor 4 keeps the scale normal up to k = 1024."""
    cdef double scale = as_double((2048 - biased) << 52)
    return 0.25 * fma(x, scale, scale - 4.0)


cdef inline double log(double x) noexcept nogil:
    """log(x) for positive, normal, finite x, within 2 ULP (worst just below e and e^2). log(1) is 0."""
    return _log_scaled(x, 0.0)


cdef inline double log_any(double x) noexcept nogil:
    """log(x) for every x >= 0, within 2 ULP, and the same bits as `log` on its domain. NaN stays NaN."""
    cdef double shift = pick(x < 2.2250738585072014e-308, 52.0, 0.0)
    cdef double scaled = pick(x < 2.2250738585072014e-308, x * 4503599627370496.0, x)
    return _log_scaled(scaled, shift) + pick(x == 0.0, -INFINITY, pick(x < INFINITY, 0.0, x))


cdef inline double log1p(double x) noexcept nogil:
    """log(1 + x) for finite x > -1, within 2 ULP (worst near 0.43, where f is rounded)."""
    cdef uint64_t biased = _biased_exponent(1.0 + x)
    cdef double f = _fraction(x, biased)
    return fma(_exponent(biased), LN2, _log_reduced(f, f + 2.0, f))


cdef inline double log1pmx(double x) noexcept nogil:
    """log(1 + x) - x for finite x > -1, within 6 ULP. Near 0, k = 0 and f = x, so nothing cancels."""
    cdef uint64_t biased = _biased_exponent(1.0 + x)
    cdef double f = _fraction(x, biased)
    cdef double k = _exponent(biased)
    return _log_reduced(f, f + 2.0, fma(k, LN2_LOW, fma(k, LN2, f) - x))
